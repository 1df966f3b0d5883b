"""What a cell defines gives the same value in a script, and the same script in another kernel."""

import os
import sys
import textwrap
from pathlib import Path
from types import ModuleType
from typing import Any

from folders import InFolder
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from frontbench._capture.code import capture

# Each defines `f`. `---` ends a cell.
CASES = {
    "helpers, constants and imports": """
        import numpy as np, os.path, xml.dom.minidom
        from math import sqrt as root
        SCALE, NAMES = 2.5, {"b", "a", "c"}
        def even(n): return n == 0 or odd(n - 1)
        def odd(n): return n != 0 and even(n - 1)
        ---
        def f():
            node = xml.dom.minidom.parseString("<a/>").firstChild.tagName
            return root(SCALE), even(4), sorted(NAMES), os.path.basename("a/b"), np.sum([1]), node
    """,
    "a default keeps its old value": """
        K = 1
        def f(k=K, *, more=[K]): return k, more, K
        K = 2
    """,
    "an old definition that is still held": """
        def g(): return "old"
        held = g
        ---
        def g(): return "new"
        def f(): return held(), g()
    """,
    "closures with one name, and a shared cell": """
        def times(k): return lambda x: k * x
        def counter():
            count = 0
            def up():
                nonlocal count
                count += 1
            def read(): return count
            return up, read
        double, triple, k, (up, read) = times(2), times(3), 10, counter()
        def f():
            up()
            return double(1), triple(1), k, read(), (lambda k: k)(k=7)
    """,
    "lambdas on one line": """
        import math
        steps = [lambda x: x + 1, lambda x: x - 1, lambda x: math.floor(x), lambda x: math.ceil(x)]
        def f(): return [step(0.5) for step in steps]
    """,
    "decorators": """
        import contextlib, functools
        def doubled(function):
            @functools.wraps(function)
            def wrapper(*arguments): return 2 * function(*arguments)
            return wrapper
        @doubled
        @functools.cache
        def g(n): return 1 if n == 0 else g(n - 1)
        g.note = "kept"
        @contextlib.contextmanager
        def within(): yield 5
        cached = functools.lru_cache(3)(lambda x: x)
        def f():
            with within() as five:
                return g(2), g.__name__, g.note, five, cached(1), cached.cache_parameters()
    """,
    "classes": """
        import collections, dataclasses, enum, typing
        RATE = 0.1
        class Kind(enum.Enum):
            A = 1
            B = 2
        @dataclasses.dataclass(frozen=True, slots=True)
        class Settings:
            limit: typing.ClassVar[int] = 3
            kind: Kind = Kind.B
            extra: list[int] = dataclasses.field(default_factory=list)
        class Base:
            rate = RATE
            size = 1
            def __init__(self): self.__secret = 4
            @property
            def secret(self): return self.__secret
            @staticmethod
            def name(): return "base"
            def old(self): return "old"
        class Point(typing.NamedTuple):
            x: int = 1
        Pair = collections.namedtuple("Pair", "a b", defaults=[9])
        ---
        class Derived(Base):
            def name(self): return "derived " + super().name()
        def newer(self): return "new"
        RATE, Base.size, Base.old, Base.added = 0.2, 2, newer, [1]
        one, settings, method, pair = Derived(), Settings(extra=[1]), Derived().name, Pair(1)
        def f():
            return (one.rate, one.size, one.secret, one.old(), one.added, method(), Point(), pair,
                    settings, Settings(), settings.kind is Kind.B, Settings.limit)
    """,
    "a class that a decorator registers": """
        KINDS = {}
        def registered(kind):
            KINDS[kind.__name__], kind.label = kind, "set"
            return kind
        @registered
        class A:
            def g(self): return self.label
        def f(): return KINDS["A"]().g()
    """,
    "annotations": """
        import pathlib, typing
        from typing import Annotated, Literal
        import frontbench as fb
        def make():
            from pathlib import Path
            def g(
                run: "fb.Run",
                a: Annotated[float, fb.Parameter(max=1)] = 1,
                b: Literal["x", "y"] = "x",
                c: Path | None = None,
            ) -> Path: ...
            return g
        g = make()
        def f(): return typing.get_type_hints(g, include_extras=True)
    """,
    "values": """
        import collections, datetime, fractions, functools, operator, pathlib, re
        import numpy as np, pandas as pd
        from scipy.special import erf
        values = [
            float("nan"), -0.0, 1 + 2j, b"x", (1,), range(3), frozenset({1}), slice(2), "é\\n'",
            np.float32(0.1), np.int8(3), np.arange(3), np.empty((0, 2)), np.array(["a"]),
            np.linspace(0, 1, 500).reshape(100, 5).T, np.array([None, 1]), np.dtype("f4"), np.sin,
            erf, len, pathlib.Path("a"), re.compile("a+"), fractions.Fraction(1, 3), type(None),
            collections.defaultdict(list, a=[1]), collections.deque([1], 2), operator.itemgetter(1),
            datetime.date(2020, 1, 1), functools.partial(max, 1), pd.DataFrame({"a": [1], "b": ["x"]}),
        ]
        def f(): return values
    """,
    "shared and circular values": """
        a = []
        b, circle = {"same": a}, [1]
        circle.append(circle)
        def g(): return list(table)
        table = {"g": g}
        def f():
            a.append(1)
            return b, circle[1] is circle, table["g"]()
    """,
    "variables that hide builtins": """
        import types
        vars, float, frontbench = 1, 2, 3
        thing = types.SimpleNamespace(far=1e999)
        def f(): return vars, float, frontbench, thing
    """,
    "the seeded generators": """
        import numpy, random
        from numpy.random import rand
        from random import random as draw
        def f():
            random.seed(1), numpy.random.seed(1)
            return rand(), draw()
    """,
    "a cell under a magic": """
        %%time
        import math
        def f(): return math.floor(1.5) + Empty.size
        class Empty:
            size = 1
    """,
}


class Capture(InFolder):
    def kernel(self, cells: str) -> dict[str, Any]:
        self.addCleanup(sys.modules.__setitem__, "__main__", sys.modules["__main__"])
        os.environ["IPYTHONDIR"] = str(Path.cwd())
        shell: Any = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}))
        shell.reset()
        sys.modules["__main__"] = shell.user_module
        for cell in textwrap.dedent(cells).split("---\n"):
            shell.run_cell(cell.lstrip(), store_history=True).raise_error()
        return dict(shell.user_ns)

    def script(self, cells: str) -> tuple[str, Any]:
        function = self.kernel(cells)["f"]
        script, name = capture(lambda values: values.expression(function))
        for file, content in script.arrays.items():
            Path(file).write_bytes(content)
        return script.text([], f"captured = {name}"), function

    def load(self, path: str) -> Any:
        module = sys.modules["script"] = ModuleType("script")
        exec(compile(Path(path).read_text(), path, "exec"), vars(module))  # noqa: S102
        return module

    def test_the_script_gives_what_the_kernel_gives(self) -> None:
        for name, cells in CASES.items():
            with self.subTest(name):
                text, function = self.script(cells)
                expected = repr(function())
                self.write("script.py", text)
                self.assertEqual(repr(self.load("script.py").captured()), expected, text)
                # Names that the code does not use change nothing.
                clutter = "function = array = wrapper = k_2 = 0\n---\n"
                self.assertEqual(self.script(clutter + textwrap.dedent(cells))[0], text)

    def test_only_what_is_used_counts(self) -> None:
        cells = "A, B = 1, 2\ndef g(): return A  # one\ndef h(): return B\ndef f(): return g()"
        edits = {"2": "3", "# one": "", "return B": "pass", "1,": "4,", "return A": "return -A"}
        text = self.script(cells)[0]
        same = [self.script(cells.replace(*edit))[0] == text for edit in edits.items()]
        self.assertEqual(same, [True, True, True, False, False])

    def test_what_cannot_go_to_a_worker_is_named(self) -> None:
        cases = {
            "import threading\nlock = [threading.Lock()]\ndef f(): return lock": "`lock` cannot",
            "import random\nrng = random.Random()\ndef f(): return rng": "`rng` is a generator",
            "exec('def f(): return 1')": "the source of `f`",
        }
        for cells, message in cases.items():
            with self.subTest(message), self.refusal(message):
                self.script(cells)
