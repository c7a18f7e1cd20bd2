import assert from "node:assert/strict";
import { Project } from "../../../server/src/project";
import { jobRunning } from "../support/jobs";

const SCRIPTS = ["/a.py", "/b.py", "/c.py"];
const FILES = [...SCRIPTS, "/x/main.tf", "/x/locals.tf", "/y/main.tf"];

/** Module x runs a.py, and module y runs b.py. */
function createProject() {
  const reads: string[] = [];
  const project = new Project({
    read: (uri) => `read ${reads.push(uri)}`,
    moduleIdOf: (uri) => /^.*\/(?=\w+\.tf$)/.exec(uri)?.[0],
  });
  const define = (folder: string, ...scripts: string[]) =>
    project.setModule(folder, {
      sources: FILES.filter((id) => id.startsWith(folder)).map((id) => ({ id, text: "" })),
      jobs: scripts.map((script) => jobRunning(script, `${folder}main.tf`)),
    });
  project.setScripts(SCRIPTS);
  define("/x/", "a.py");
  define("/y/", "b.py");
  const invalidatedBy = (change: () => unknown) => {
    const before = FILES.map((uri) => project.contextOf(uri));
    change();
    return FILES.filter((uri, index) => project.contextOf(uri) !== before[index]);
  };
  const jobsOf = (uri: string) => project.contextOf(uri).jobs.map(({ name }) => name);
  return { project, reads, define, invalidatedBy, jobsOf };
}

describe("a project", () => {
  it("gives a script its definitions, and a definition its module's other files and scripts", () => {
    const { project } = createProject();
    const dependencies = (uri: string) => {
      const { definitions, scripts } = project.contextOf(uri);
      return [...definitions.keys(), ...scripts.keys()];
    };
    assert.deepEqual(dependencies("/a.py"), ["/x/main.tf", "/x/locals.tf"]);
    assert.deepEqual(dependencies("/x/main.tf"), ["/x/locals.tf", "/a.py"]);
    assert.deepEqual(dependencies("/c.py"), []);
  });

  it("invalidates a changed module's files and its old and new scripts, and no others", () => {
    const { define, invalidatedBy, jobsOf } = createProject();
    const invalidated = invalidatedBy(() => define("/x/", "c.py"));
    assert.deepEqual(invalidated, ["/a.py", "/c.py", "/x/main.tf", "/x/locals.tf"]);
    assert.deepEqual(SCRIPTS.map(jobsOf), [[], ["/y/main.tf"], ["/x/main.tf"]]);
  });

  it("invalidates only the definitions that run a changed script, and reads only that script again", () => {
    const { project, reads, invalidatedBy } = createProject();
    assert.deepEqual(
      invalidatedBy(() => assert.ok(!project.fileChanged("/c.py"))),
      [],
    );
    const initialReads = reads.length;
    assert.deepEqual(
      invalidatedBy(() => assert.ok(project.fileChanged("/b.py"))),
      ["/y/main.tf"],
    );
    assert.deepEqual(reads.slice(initialReads), ["/b.py"]);
  });

  it("reads a closed script again after an edit to its definition, since not every client watches files", () => {
    const { project, define } = createProject();
    const text = () => project.contextOf("/x/main.tf").scripts.get("/a.py")?.text;
    assert.equal(text(), "read 1");
    define("/x/", "a.py");
    assert.equal(text(), "read 2");
  });

  it("unlinks the jobs of a removed module, and a job whose script has become ambiguous", () => {
    const { project, jobsOf } = createProject();
    assert.deepEqual(SCRIPTS.map(jobsOf), [["/x/main.tf"], ["/y/main.tf"], []]);
    project.setModule("/y/", undefined);
    project.setScripts([...SCRIPTS, "/copy/a.py"]);
    assert.deepEqual(SCRIPTS.flatMap(jobsOf), []);
  });

  it("orders a script's jobs by path, whichever module changed last", () => {
    const { define, jobsOf } = createProject();
    define("/x/", "b.py");
    assert.deepEqual(jobsOf("/b.py"), ["/x/main.tf", "/y/main.tf"]);
  });
});
