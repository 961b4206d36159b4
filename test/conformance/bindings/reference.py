"""What the tools behind dt_binding_check say of many bindings, from one process.

Usage: reference.py SETUP_JSON < one JSON question a line. Writes each answer to the file that the question names.
"""

import contextlib
import io
import json
import os
import signal
import subprocess
import sys
import tempfile

import dtschema
from dtschema import dtb_validate, extract_example, validator
from yamllint import linter
from yamllint.config import YamlLintConfig

setup = json.loads(sys.argv[1])
lint_config = YamlLintConfig(file=os.path.join(setup["bindings"], ".yamllint"))
dtb_validate.show_unmatched = True
group = dtb_validate.schema_group(setup["processedSchema"], True)


def complaints(tool):
    """The lines that a tool writes to standard error. For a user, its crash is a complaint too."""
    written = io.StringIO()
    with contextlib.redirect_stderr(written):
        try:
            signal.setitimer(signal.ITIMER_VIRTUAL, 10)
            tool()
        except (Exception, SystemExit) as error:
            print(f"crash: {error!r}", file=sys.stderr)
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    return written.getvalue().splitlines()


def validate_document(copy, path):
    schema = dtschema.DTSchema(copy)
    schema.filename = path
    for error in schema.iter_errors():
        print(dtschema.format_error(path, error), file=sys.stderr)
    schema.check_schema_refs()


def build_examples(copy, path, dtb):
    source = io.StringIO()
    sys.argv = ["dt-extract-example", copy]
    with contextlib.redirect_stdout(source):
        extract_example.main()
    folders = [os.path.dirname(path), *setup["includePaths"]]
    cpp = ["cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp", "-iquote", folders[0]]
    cpp += [f"-I{folder}" for folder in folders[1:]]
    dtc = [setup["dtc"], "-I", "dts", "-O", "dtb", "-b", "0", "-o", dtb, *(f"-i{folder}" for folder in folders)]
    text = source.getvalue()
    for command in (cpp, dtc + setup["dtcFlags"]):
        done = subprocess.run([*command, "-"], input=text, capture_output=True, text=True, errors="replace")
        sys.stderr.write(done.stderr)
        if done.returncode != 0:
            return
        text = done.stdout


@contextlib.contextmanager
def binding_replaced(copy):
    """Puts the edited rules in place of the saved ones. The tables of types and compatible strings stay."""
    tool = group.validator
    edited = validator.process_schema(copy)
    name = edited["$id"].rstrip("#")
    saved = tool.schemas[name]

    def use(schema):
        tool.schemas[name] = schema
        tool._schema_validators.pop(name, None)
        tool._select_validators.pop(name, None)

    use(edited)
    try:
        yield
    finally:
        use(saved)


def validate_examples(copy, dtb):
    dtschema.dtb.phandles.clear()
    dtschema.dtb.phandle_loc.clear()
    with binding_replaced(copy), contextlib.redirect_stderr(io.StringIO()):
        diagnostics = group.check_dtb(dtb)
    for each in diagnostics:
        place = "/".join([each.get("node") or "", *map(str, each.get("property_path", []))])
        print(f"{place}: {each['message'][:300]}".replace("\n", " "), file=sys.stderr)


def answer(path, text, stops_early, folder):
    copy, dtb = os.path.join(folder, "binding.yaml"), os.path.join(folder, "example.dtb")
    with open(copy, "w", encoding="utf-8", newline="") as file:
        file.write(text)
    found = {}
    steps = {
        "yamllint": lambda: [print(each.line, each.rule, file=sys.stderr) for each in linter.run(text, lint_config)],
        "dt-doc-validate": lambda: validate_document(copy, path),
        "dtc": lambda: build_examples(copy, path, dtb),
        "dt-validate": lambda: os.path.exists(dtb) and validate_examples(copy, dtb),
    }
    for tool, step in steps.items():
        found[tool] = [] if stops_early and any(found.values()) else complaints(step)
    return found


def give_up(*_):
    raise TimeoutError("the tool doesn't end")


# Where a count of cells is 0, dtschema appends empty entries until memory runs out.
signal.signal(signal.SIGVTALRM, give_up)
for line in sys.stdin:
    question = json.loads(line)
    with tempfile.TemporaryDirectory() as scratch:
        result = answer(question["path"], question["text"], question["stopsEarly"], scratch)
    with open(question["answer"] + ".part", "w") as out:
        json.dump(result, out)
    os.replace(question["answer"] + ".part", question["answer"])
