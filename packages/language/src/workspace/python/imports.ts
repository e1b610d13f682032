import { cached } from '../project/cached';
import type { Source } from '../source';
import type { Interpreter } from './interpreter';
import { memberOf } from './members';
import { dotted, importsIn, type Import } from './modules';
import { parsePython } from './parser/parse';
import { runStatement } from './statements';
import { plain } from './strings';
import { textOf, type Node } from './syntax';
import { definedIn, unknown, type Module, type Scope, type Value } from './values';

// Many files import one module, and parsing is most of the cost of reading it.
const trees = new WeakMap<Source, Node[]>();
const imports = new WeakMap<Node, Import[]>();

export function newModuleScope(file: string): Scope {
  const module: Module = {
    kind: 'module',
    file,
    attributes: new Map(),
    deferred: new Map(),
    starred: [],
  };
  return { variables: module.attributes, module };
}

export function runImport(python: Interpreter, scope: Scope, node: Node): void {
  const at = python.at(node);
  const find = (name: string): Module | undefined => {
    const importers = [at.span.source, python.file];
    const source = importers.map((file) => python.modules.find(file, name)).find(Boolean);
    return source && moduleOf(python, source, node);
  };
  const orLibrary = (path: string): Value => find(path) ?? unknown(path, { path, library: path });

  const memberIn = (name: string, member: string): Value => {
    const module = find(name);
    const own = (module && definedIn(module, member)) ?? find(dotted(name, member));
    return own ?? (module ? memberOf(at, module, member) : orLibrary(dotted(name, member)));
  };

  for (const { module: name, member, alias } of cached(imports, node, () =>
    importsIn(textOf(node)),
  )) {
    if (member === '*') {
      const module = find(name);
      scope.module.starred.push(...(module?.starred ?? [name]));
      for (const key of module ? [...module.attributes.keys(), ...module.deferred.keys()] : []) {
        if (!key.startsWith('_')) bindImport(python, scope, key, () => memberIn(name, key));
      }
    } else if (member) bindImport(python, scope, alias ?? member, () => memberIn(name, member));
    else if (alias || !name.includes('.'))
      bindImport(python, scope, alias ?? name, () => orLibrary(name));
    else {
      const module = find(name);
      const [first, ...rest] = name.split('.');
      const known = scope.variables.get(first);
      const root =
        known?.kind === 'unknown' ? known : unknown(first, { path: first, library: first });
      python.assign(scope, first, root);
      const parent = rest
        .slice(0, -1)
        .reduce<Value>((owner, part) => memberOf(at, owner, part), root);
      if (module && parent.kind === 'unknown')
        (parent.attributes ??= new Map()).set(rest[rest.length - 1], module);
    }
  }
}

/**
 * What an imported module imports in turn is read only when it is used. Otherwise each file of a
 * large project would run the top level of most of the others.
 */
function bindImport(python: Interpreter, scope: Scope, name: string, load: () => Value): void {
  const { module } = scope;
  if (scope.parent || module.file === python.file || python.isUncertain)
    return python.assign(scope, name, load());
  const { caller } = python;
  module.attributes.delete(name);
  module.deferred.set(name, () => {
    const user = python.caller;
    python.caller = caller;
    const value = load();
    python.caller = user;
    return value;
  });
}

/** Runs a module's top level when it is first imported. In a cycle it has what is defined so far. */
function moduleOf(python: Interpreter, source: Source, statement: Node): Module {
  const known = python.imported.get(source);
  if (known) return known;
  const scope = newModuleScope(source.name);
  python.imported.set(source, scope.module);
  scope.variables.set('__name__', plain(source.name, python.spanOf(statement)));
  const statements = cached(trees, source, () =>
    source.cells.flatMap(({ language, code }) =>
      language === 'python' ? parsePython(code).root.parts : [],
    ),
  );
  // A module's top level is read once, so it is not what tires the reader.
  const { steps } = python;
  python.branches.outside(() => {
    for (const node of statements) python.attempt(() => runStatement(python, scope, node), node);
  });
  if (!python.isTired) python.steps = steps;
  return scope.module;
}
