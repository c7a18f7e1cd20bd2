// Collects the licenses of the packages that the build copies into dist/.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

const PACKAGE_FOLDER = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
const NOTICE_FILE = /^(licen[cs]e|copying|notice|third-?party-?notices)/i;

/** Takes the absolute paths of all bundled files. Throws for a package that ships no license. */
export function licencesOf(files) {
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  const sections = [...new Set([...folders].map(sectionFor))].sort();
  return `${["Glue Lens includes the following software.", ...sections].join(`\n\n${"=".repeat(78)}\n`)}\n`;
}

function sectionFor(folder) {
  const read = (name) => readFileSync(path.join(folder, name), "utf8").replaceAll("\r\n", "\n").trim();
  const { name, version, license } = JSON.parse(read("package.json"));
  const notices = readdirSync(folder).filter((file) => NOTICE_FILE.test(file));
  if (notices.length === 0) throw new Error(`${name} is bundled, but has no license file to ship with it.`);
  return [`${name} ${version} (${license})`, ...notices.sort().map(read)].join("\n\n");
}
