"""Runs each program of a JSON list, and prints for each what its solves were handed and what it printed."""
import contextlib, io, json, random, sys, types


class Bus:
    def subscribe(self, callback):
        self.callback = callback

    def fire(self):
        self.callback()


def nlpsol(name, plugin, problem, options):
    dotted = {key[6:]: value for key, value in options.items() if key.startswith('ipopt.')}
    solves.append({**options.get('ipopt', {}), **dotted})


def module(name, **members):
    sys.modules[name] = types.ModuleType(name)
    vars(sys.modules[name]).update(members)


module('casadi', nlpsol=nlpsol)
module('elsewhere', coin=lambda: random.random() < 0.5, relay=lambda value: value, Bus=Bus)
results = []
for text in json.load(sys.stdin):
    solves, output, error = [], io.StringIO(), None
    random.seed(len(results))
    try:
        with contextlib.redirect_stdout(output):
            exec(text, {'__name__': '__main__'})
    except Exception as raised:
        error = type(raised).__name__
    results.append({'solves': solves, 'output': output.getvalue(), 'error': error})
print(json.dumps(results, default=repr))
