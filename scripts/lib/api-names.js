import ts from 'typescript';

/** The names of a declaration's members, and the strings that its types allow, each after the path that leads to it. */
function namesWithin(node, path) {
  const isNamed = (ts.isClassElement(node) || ts.isTypeElement(node)) && node.name;
  const here = isNamed ? `${path}.${node.name.text ?? node.name.getText()}` : path;
  const names = isNamed
    ? [here]
    : ts.isStringLiteral(node) && ts.isLiteralTypeNode(node.parent)
      ? [`${path} '${node.text}'`]
      : [];
  node.forEachChild((child) => void names.push(...namesWithin(child, here)));
  return names;
}

/** Every name in the text of an API report, a line each, such as `<cairn-map> Attributes zoom` or `Route.metres`. */
export function namesInReport(report) {
  const names = [];
  for (const section of report.split(/^(?=#{2,3} )/m)) {
    // The section with no such heading holds the types whose members are public and whose names are not.
    const [, owner] = /^### `(.+)`/.exec(section) ?? [];
    for (const [, title, items] of section.matchAll(/^- ([\w ]+): (.*)$/gm)) {
      const kind = /exports/i.test(title) ? 'exports' : title;
      for (const [, name] of items.matchAll(/(?:^|, )`([^`]+)`/g)) names.push(`${owner} ${kind} ${name}`);
    }
    for (const [, code] of section.matchAll(/```ts\n([^]*?)```/g)) {
      for (const statement of ts.createSourceFile('api.d.ts', code, ts.ScriptTarget.Latest, true).statements) {
        const name = (statement.name ?? statement.declarationList?.declarations[0].name)?.text;
        if (owner) names.push(`${owner} exports ${name}`);
        names.push(...namesWithin(statement, owner ? name : '*'));
      }
    }
  }
  return [...new Set(names)].sort();
}
