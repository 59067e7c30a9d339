const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { before, test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const read = (name) => fs.readFileSync(path.join(__dirname, "..", name), "utf8");
let grammar;

before(async () => {
  await oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => JSON.parse(read("epigraph.tmLanguage.json")),
  });
  grammar = await registry.loadGrammar("source.epigraph");
});

function kinds(line, state = textmate.INITIAL) {
  return grammar
    .tokenizeLine(line, state)
    .tokens.filter((token) => token.scopes.length > 1)
    .map((token) => `${line.slice(token.startIndex, token.endIndex)}:${token.scopes.at(-1).split(".")[0]}`)
    .join(" ");
}

test("a transition", () => {
  assert.equal(
    kinds("S -> E2 at β / .5e-3 by I // why"),
    "S:variable ->:keyword E2:variable at:keyword β:variable /:keyword .5e-3:constant by:keyword I:variable // why:comment",
  );
});

test("text hides comments, and a soft keyword can be a name", () => {
  assert.equal(
    kinds('network contacts = file("a//\\"b", step = none)'),
    'network:keyword contacts:entity =:keyword file:entity "a//\\"b":string step:variable =:keyword none:constant',
  );
});

test("a block comment spans lines", () => {
  assert.equal(kinds("model", grammar.tokenizeLine("/* a", textmate.INITIAL).ruleStack), "model:comment");
});

test("every keyword of the language's own grammar is known", () => {
  const rules = read("../../language/src/main/grammar/org/epigraph/language/Epigraph.xtext");
  const words = [...rules.matchAll(/'([a-zA-Z]{2,})'/g)].map((found) => found[1]);
  assert.ok(words.length > 30);
  for (const word of words) {
    assert.equal(kinds(word), `${word}:keyword`);
  }
});
