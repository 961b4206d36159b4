"""dt-validate's answers for many DTBs, without the repeated work.

Usage: reference.py PROCESSED_SCHEMA < list of DTB paths. Writes PATH.json beside each DTB.

dtschema decodes and judges everything. This only remembers its verdicts on values that it has seen before,
and adds what the comparison needs and the messages leave out. reference.ts checks it against the plain command.
"""

import functools
import gc
import json
import os
import re
import signal
import sys

import dtschema
import jsonschema

STOCK = dtschema.DTValidator.DtValidator.VALIDATORS
EVERYTHING = None
NAMING = ("required", "additionalProperties", "unevaluatedProperties")
matches = {}
identities = {}


def patterns_matching(patterns, name):
    key = (id(patterns), name)
    if key not in matches:
        matches[key] = [pattern for pattern in patterns if re.search(pattern, name)]
    return matches[key]


def descend(validator, value, schema, name, step):
    for error in validator.descend(value, schema, path=name, schema_path=step):
        if schema is False:
            # jsonschema leaves the name of a forbidden property out of the path.
            error.forbidden = name
        yield error


def properties(validator, schemas, instance, _schema):
    if isinstance(instance, dict):
        for name, value in instance.items():
            if name in schemas:
                yield from descend(validator, value, schemas[name], name, name)


def pattern_properties(validator, schemas, instance, _schema):
    if isinstance(instance, dict):
        for name, value in instance.items():
            for pattern in patterns_matching(schemas, name):
                yield from descend(validator, value, schemas[pattern], name, pattern)


def additional_properties(validator, rule, instance, schema):
    if isinstance(instance, dict):
        patterns = schema.get("patternProperties")
        rest = {
            name: value
            for name, value in instance.items()
            if name not in schema.get("properties", ()) and not (patterns and patterns_matching(patterns, name))
        }
        if rest:
            yield from STOCK["additionalProperties"](validator, rule, rest, schema)


def in_failed_branches(validator, instance, schema, failed=False):
    """The names that would count as evaluated if the branch that declares them didn't fail for another reason."""
    names = set()
    if not isinstance(schema, dict):
        return names

    def passes(branch):
        return next(validator.descend(instance, branch), None) is None

    if failed:
        patterns = schema.get("patternProperties")
        names |= {
            name
            for name in instance
            if name in schema.get("properties", ())
            or (patterns and patterns_matching(patterns, name))
            or schema.get("unevaluatedProperties") is True
        }
    if "$ref" in schema:
        target = validator._resolver.lookup(schema["$ref"])
        inner = validator.evolve(schema=target.contents, _resolver=target.resolver)
        names |= in_failed_branches(inner, instance, target.contents, failed)
    branches = [(branch, not passes(branch)) for branch in schema.get("allOf", [])]
    for keyword in ("oneOf", "anyOf"):
        passing = [branch for branch in schema.get(keyword, []) if passes(branch)]
        branches += [(branch, not passing) for branch in passing or schema.get(keyword, [])]
    if "if" in schema:
        branches += [(schema.get(key), False) for key in (("if", "then") if passes(schema["if"]) else ("else",))]
    branches += [(branch, False) for name, branch in schema.get("dependentSchemas", {}).items() if name in instance]
    for branch, fails in branches:
        names |= in_failed_branches(validator, instance, branch, failed or fails)
    return names


def unevaluated_properties(validator, rule, instance, schema):
    for error in STOCK["unevaluatedProperties"](validator, rule, instance, schema):
        error.consequences = sorted(in_failed_branches(validator, instance, schema))
        yield error


def footprint(schema):
    """The names and patterns that can affect a schema's verdict on a node."""
    names, patterns = set(), set()
    if isinstance(schema, bool):
        return names, patterns
    for keyword, value in schema.items():
        inner = []
        if keyword in ("properties", "required"):
            names |= set(value)
        elif keyword == "patternProperties":
            patterns |= set(value)
        elif keyword == "dependentRequired":
            names |= set(value).union(*value.values())
        elif keyword == "dependentSchemas":
            names |= set(value)
            inner = value.values()
        elif keyword in ("allOf", "anyOf", "oneOf"):
            inner = value
        elif keyword in ("if", "then", "else", "not"):
            inner = [value]
        elif keyword in STOCK and keyword != "type":
            return EVERYTHING
        for part in map(footprint, inner):
            if part is EVERYTHING:
                return EVERYTHING
            names |= part[0]
            patterns |= part[1]
    return names, patterns


def freeze(value):
    if isinstance(value, list):
        return tuple(map(freeze, value))
    return (int(value), value.size) if isinstance(value, dtschema.sized_int) else value


def identity(value):
    return identities.setdefault(value, len(identities))


class Reference:
    def __init__(self, schema_file):
        dtschema.DTValidator.DtValidator = jsonschema.validators.extend(
            dtschema.DTValidator.DtValidator,
            {
                "properties": properties,
                "patternProperties": pattern_properties,
                "additionalProperties": additional_properties,
                "unevaluatedProperties": unevaluated_properties,
            },
        )
        self.tool = tool = dtschema.DTValidator([schema_file])
        types = functools.cache(tool.property_get_type)
        tool.property_get_type = lambda name: set(types(name))
        tool.property_get_type_dim = functools.cache(tool.property_get_type_dim)
        self.verdicts = {}
        self.footprints = {name: footprint(tool.schemas[name]) for name in tool.always_schemas}
        self.selectors = {}
        for name in tool.always_schemas:
            seen = footprint(tool.schemas[name]["select"])
            key = EVERYTHING if seen is EVERYTHING or seen[1] else tuple(sorted(seen[0]))
            select = tool.DtValidator(tool.schemas[name]["select"], registry=tool.registry)
            self.selectors.setdefault(key, []).append((name, select))

    def remembered(self, key, compute):
        if key not in self.verdicts:
            self.verdicts[key] = compute()
        return self.verdicts[key]

    @functools.cache
    def readers(self, name):
        return [
            schema
            for schema, seen in self.footprints.items()
            if seen is EVERYTHING or name in seen[0] or any(re.search(pattern, name) for pattern in seen[1])
        ]

    def records(self, schema, validator, node):
        return [self.record(schema, error, node) for error in validator.iter_errors(node)]

    def record(self, schema, error, node):
        path = list(error.absolute_path) + ([error.forbidden] if hasattr(error, "forbidden") else [])
        below = []
        while path and isinstance(node.get(path[0]), dict):
            below.append(path[0])
            node = node[path.pop(0)]
        name = path[0] if path else None
        if error.validator == "additionalProperties":
            error.message = error.message.partition(" not match any of the regexes")[0]
        steps = set(error.schema_path).union(*(inner.schema_path for inner in error.context))
        status = error.instance.get("status", ()) if isinstance(error.instance, dict) else ()
        return {
            "schema": schema,
            "keyword": error.validator or "false",
            "message": error.message if error.validator in NAMING else error.message[-200:],
            "path": list(error.absolute_path),
            "below": below,
            "property": name,
            "untyped": isinstance(node.get(name), bytes) and not self.tool.property_get_type(name),
            "consequences": getattr(error, "consequences", []),
            "waivable": bool(steps & {"required", "unevaluatedProperties"}),
            "disabled": isinstance(status, (list, dict)) and "disabled" in status,
        }

    def judge(self, node, values):
        """`values` maps each name in the node to the identity of its value."""
        tool, found = self.tool, []
        binding = next((tool.compat_map[each] for each in node.get("compatible", ()) if each in tool.compat_map), None)
        if binding:
            found += self.records(binding, tool._schema_validator(binding), node)
        selected = {}
        for names, selectors in self.selectors.items():
            key = (names, tuple(values.items()) if names is EVERYTHING else tuple(map(values.get, names)))
            for schema in self.remembered(key, lambda: [name for name, select in selectors if select.is_valid(node)]):
                selected[schema] = []
        for name, value in values.items():
            for schema in self.readers(name):
                if schema in selected:
                    selected[schema] += (name, value)
        for schema, seen in selected.items():
            found += self.remembered(
                (schema, *seen, values.get("status")), lambda: self.records(schema, tool._schema_validator(schema), node)
            )
        return found

    def identify(self, node, known):
        values = {
            name: self.identify(value, known) if isinstance(value, dict) else identity(freeze(value))
            for name, value in node.items()
        }
        known[id(node)] = values
        return identity(("node", *values.items()))

    def check(self, node, name, path, disabled, known, found):
        if isinstance(node.get("status"), (list, dict)):
            disabled = "disabled" in node["status"]
        if "example-0" not in node and "example-" not in name:
            node["$nodename"] = [name]
            values = {**known[id(node)], "$nodename": identity((name,))}
            for record in self.remembered(tuple(values.items()), lambda: self.judge(node, values)):
                if not (record["waivable"] and (disabled or record["disabled"])):
                    found.append({**record, "node": path})
        for child, value in node.items():
            if isinstance(value, dict):
                self.check(value, child, f"{path.rstrip('/')}/{child}", disabled, known, found)

    def decode(self, dtb):
        # Where a count of cells is 0, dtschema appends empty entries until memory runs out.
        signal.setitimer(signal.ITIMER_VIRTUAL, 1.5)
        try:
            return self.tool.decode_dtb(dtb, [])[0]
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)

    def answer(self, dtb):
        # dtschema keeps these from one file to the next, which a run on one file doesn't.
        dtschema.dtb.phandles.clear()
        dtschema.dtb.phandle_loc.clear()
        found, known = [], {}
        try:
            root = self.decode(dtb)
            self.identify(root, known)
            self.check(root, "/", "/", False, known, found)
        except Exception as error:
            return {"crash": repr(error), "errors": []}
        if len(self.verdicts) > 1_000_000:
            self.verdicts.clear()
            identities.clear()
        return {"errors": found}


def give_up(*_):
    raise TimeoutError("decoding doesn't end")


signal.signal(signal.SIGVTALRM, give_up)
reference = Reference(sys.argv[1])
# The memory of verdicts is large and holds no garbage.
gc.set_threshold(200_000, 50, 50)
for line in sys.stdin:
    file = line.rstrip("\n")
    with open(file, "rb") as dtb, open(file + ".part", "w") as out:
        json.dump(reference.answer(dtb.read()), out)
    os.replace(file + ".part", file + ".json")
