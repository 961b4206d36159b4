// The properties that a node in a binding has, or could have, with the schemas that describe them.
import { groupBy } from '../../base/group-by';
import { schemasIn, valueOf } from '../../bindings/dt-schema/authoring/binding-text';
import type { Referent } from '../../bindings/dt-schema/authoring/references';
import { entriesOf, type Json, type JsonPath, member } from '../../base/json';
import type { BindingFile } from './binding-file';
import { subjectPath } from './schema-paths';

interface Members {
  /** Listed in this file. */
  own: Map<string, Referent>;
  /** Brought in by a `$ref`. */
  inherited: Map<string, Referent>;
}

function propertiesOf(holder: Referent): [string, Referent][] {
  return entriesOf(member(holder.value, 'properties')).map(([name, value]) => [
    name,
    { ...holder, path: [...holder.path, 'properties', name], value },
  ]);
}

/** The first schema of each name wins. */
function firstOfEach(entries: [string, Referent][]): Map<string, Referent> {
  return new Map([...groupBy(entries, ([name]) => name).values()].map(([first]) => first));
}

/** The members of the node that the schema at `path` describes. `root` is the parsed file. */
export function membersAt(binding: BindingFile, root: Json | undefined, path: JsonPath): Members {
  const subject = subjectPath(path).join('/');
  const schemas = schemasIn(root)
    .filter((each) => subjectPath(each.path).join('/') === subject)
    .sort((one, other) => one.path.length - other.path.length)
    .map((each): Referent => ({ ...binding.referent, path: each.path, value: each.schema }));
  const { references } = binding;
  const gathered = schemas
    .filter(({ value }) => member(value, '$ref'))
    .flatMap((each) => references?.gather(each).schemas.slice(1) ?? []);
  return { own: firstOfEach(schemas.flatMap(propertiesOf)), inherited: firstOfEach(gathered.flatMap(propertiesOf)) };
}

/** The properties of the schemas that apply to every node: clocks, interrupts, `reg` and the like. */
export function standardMembers({ library, workspace }: BindingFile): Map<string, Referent> {
  const catalog = library?.catalog;
  const common = catalog?.schemas.filter(
    (file) => file.summary.select === 'any' && catalog.document(file).selector?.trivial,
  );
  return firstOfEach(
    (common ?? []).flatMap(({ path, summary: { id } }) => {
      const file = workspace.files.tryRead(path);
      return file ? propertiesOf({ file, id, path: [], value: valueOf(file) }) : [];
    }),
  );
}
