// The public API of the build as one fact on each line. Run as a script, it adds the new facts to the snapshot.
// It never removes one: that is a break, and is made by hand.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { EXIT } from '../dist/cli/process/exit-status.js';
import { createProgram } from '../dist/cli/program.js';

// An import would first scan all of it for the names of its exports.
const ts = createRequire(import.meta.url)('typescript');

const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const SNAPSHOT = fromRoot('test/fixtures/public-api.txt');
const IN_FULL = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

/** A union is a fact for each member, and an object one for each field, so that either can grow. */
function typeFacts(checker, name, type) {
  const show = (each, flags = 0) => checker.typeToString(each, undefined, IN_FULL | flags);
  if (type.isUnion()) return type.types.map((member) => `${name} may be ${show(member)}`);
  const fields = checker
    .getPropertiesOfType(type)
    .filter(({ declarations = [] }) =>
      declarations.every((declaration) => !declaration.getSourceFile().fileName.includes('node_modules')),
    );
  if (fields.length === 0) return [`${name} is ${show(type, ts.TypeFormatFlags.InTypeAlias)}`];
  return fields.flatMap((field) => {
    const place = `${name}.${field.name}${field.flags & ts.SymbolFlags.Optional ? '?' : ''}`;
    const fieldType = checker.getTypeOfSymbol(field);
    const members = fieldType.isUnion() ? fieldType.types.filter(({ flags }) => !(flags & ts.TypeFlags.Undefined)) : [];
    const isChoice = members.length > 0 && members.every((member) => member.isStringLiteral());
    return isChoice ? members.map((member) => `${place} may be ${show(member)}`) : `${place}: ${show(fieldType)}`;
  });
}

function exportFacts(checker, exported) {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  const facts = [];
  if (symbol.flags & ts.SymbolFlags.Value) {
    facts.push(`${exported.name}: ${checker.typeToString(checker.getTypeOfSymbol(symbol), undefined, IN_FULL)}`);
  }
  if (symbol.flags & ts.SymbolFlags.Type)
    facts.push(...typeFacts(checker, exported.name, checker.getDeclaredTypeOfSymbol(symbol)));
  return facts;
}

const COMPILER = {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2023.d.ts'],
  types: ['node'],
  skipLibCheck: true,
};

function libraryFacts() {
  const entries = Object.entries(JSON.parse(readFileSync(fromRoot('package.json'), 'utf8')).exports);
  const typed = entries.filter(([, target]) => target.types).map(([entry, { types }]) => [entry, fromRoot(types)]);
  const program = ts.createProgram(
    typed.map(([, file]) => file),
    COMPILER,
  );
  const checker = program.getTypeChecker();
  return [
    ...entries.map(([entry]) => `entry survnet${entry.slice(1)}`),
    ...typed.flatMap(([entry, file]) =>
      checker
        .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
        .flatMap((exported) => exportFacts(checker, exported))
        .map((fact) => `library survnet${entry.slice(1)} ${fact}`),
    ),
  ];
}

function commandFacts(command) {
  const operands = command.registeredArguments.map((each) =>
    each.required ? each.name().toUpperCase() : `[${each.name().toUpperCase()}]`,
  );
  const flags = command.options.flatMap(({ short, long, required, argChoices }) =>
    [short, long]
      .filter(Boolean)
      .flatMap((flag) => (argChoices ?? [required ? 'VALUE' : '']).map((value) => `${flag} ${value}`)),
  );
  return [operands.join(' '), ...flags].map((fact) => `command ${command.name()} ${fact}`.trim());
}

export function currentFacts() {
  const program = createProgram(() => {});
  const statuses = Object.entries(EXIT).map(([meaning, status]) => `exit ${status} ${meaning}`);
  return [...libraryFacts(), ...[program, ...program.commands].flatMap(commandFacts), ...statuses];
}

/** Those of the facts that are no longer true. A function may have gained options, if the compiler says that it still fits. */
export function brokenAmong(facts, current) {
  const gone = facts.filter((fact) => !current.includes(fact));
  const types = new Set(current.flatMap((fact) => /^library survnet ([A-Z]\w+)/.exec(fact)?.[1] ?? []));
  const checks = gone.map((fact, at) => {
    const [, entry, name, type] = /^library (\S+) (\w+): (\(.*)/.exec(fact) ?? [];
    return name ? `import { ${name} as f${at} } from '${entry}'; export const c${at}: ${type} = f${at};` : 'gone;';
  });
  const [file, text] = [
    fromRoot('released.ts'),
    [...checks, `import type { ${[...types].join()} } from 'survnet';`].join('\n'),
  ];
  const host = ts.createCompilerHost(COMPILER);
  const { readFile } = host;
  host.readFile = (path) => (path === file ? text : readFile(path));
  const program = ts.createProgram([file], COMPILER, host);
  const source = program.getSourceFile(file);
  const lines = program
    .getSemanticDiagnostics(source)
    .map(({ start }) => source.getLineAndCharacterOfPosition(start).line);
  return gone.filter((_, at) => lines.includes(at));
}

export function savedFacts() {
  return existsSync(SNAPSHOT) ? readFileSync(SNAPSHOT, 'utf8').trim().split(/\r?\n/) : [];
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(SNAPSHOT, `${[...new Set([...savedFacts(), ...currentFacts()])].sort().join('\n')}\n`);
}
