/** The part of the editor suite for the languages that have mentions only. */
import assert from 'node:assert/strict';
import * as vscode from 'vscode';

const { executeCommand } = vscode.commands;

export const mentionTests = ({ open, eventually, applyFix, codesOf }) => ({
  async 'a C++ setter is explained, completed and fixed'() {
    const text = '#include "IpIpoptApplication.hpp"\napp->Options()->SetNumericValue("max_iter", 100);\n';
    const document = await open('setter.cpp', text);
    const inName = new vscode.Position(1, 36);
    await applyFix(document, 'wrong-setter', 'Change to SetIntegerValue');
    assert.equal(document.getText(), text.replace('Numeric', 'Integer'));
    const [hover] = await executeCommand('vscode.executeHoverProvider', document.uri, inName);
    assert.match(hover.contents[0].value, /max_iter/);
    const { items } = await executeCommand('vscode.executeCompletionItemProvider', document.uri, inName);
    const labels = items.map(({ label }) => label.label ?? label);
    assert.deepEqual([labels.includes('max_soc'), labels.includes('max_cpu_time')], [true, false]);
  },

  async 'a Julia integer becomes a real'() {
    const document = await open('model.jl', 'optimizer_with_attributes(Ipopt.Optimizer, "max_wall_time" => 60)\n');
    await applyFix(document, 'program-type', 'Change');
    assert.match(document.getText(), /=> 60\.0\)/);
  },

  async 'an AMPL script is checked, though no extension knows its language'() {
    const document = await open('solve.run', 'option ipopt_options "max_iter=1e3";\n');
    await eventually(() => assert.deepEqual(codesOf(document), ['integer-notation']));
  },
});
