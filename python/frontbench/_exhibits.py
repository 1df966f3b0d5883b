"""A report's tables and figures, which display themselves in a notebook."""

from __future__ import annotations

import html
import io
import re
from collections.abc import Mapping
from html.parser import HTMLParser
from pathlib import Path
from typing import TYPE_CHECKING

from ._command import StrPath
from ._error import Error
from ._text import choices

if TYPE_CHECKING:
    import pandas

_STYLES = {
    # They suit a light and a dark theme.
    "best": "background:rgba(60,130,210,0.35)",
    "second": "background:rgba(60,130,210,0.12)",
    "tied": "font-weight:bold",
    "worst": "text-decoration:underline",
    "note": "font-size:smaller",
}
_KEPT = {"p", "table", "thead", "tbody", "tfoot", "tr", "th", "td", "small", "sub", "sup"}


class _Exhibit:
    def __init__(self, name: str, forms: Mapping[str, bytes]) -> None:
        self.name = name
        self._forms = forms

    @property
    def latex(self) -> str:
        """A float with its caption and label. Its first line names the packages that it needs."""
        return self._text(".tex")

    def save(self, path: StrPath) -> None:
        """Writes the form that the ending of `path` names."""
        file = Path(path).expanduser()
        if file.suffix.lower() not in self._forms:
            raise Error(f"`{self.name}` cannot be saved as {file}", choices(self._forms))
        file.write_bytes(self._forms[file.suffix.lower()])

    def _text(self, ending: str) -> str:
        return self._forms[ending].decode("utf-8-sig")


class Table(_Exhibit):
    """A table as it is printed. It is saved as `.tex`, `.md` or `.csv`."""

    def __init__(self, name: str, forms: Mapping[str, bytes], page: str) -> None:
        super().__init__(name, forms)
        self._page = page

    @property
    def markdown(self) -> str:
        return self._text(".md")

    @property
    def frame(self) -> pandas.DataFrame:
        """Its cells as text, rounded as they are printed. `Results.scores` has the numbers."""
        from ._frames import printed

        return printed(io.StringIO(self._text(".csv")))

    def __repr__(self) -> str:
        return self.markdown

    def _repr_html_(self) -> str:
        start = re.search(
            rf'<div class="table (\w*)" id="table-{re.escape(self.name)}"', self._page
        )
        end = self._page.find('<pre class="latex"', start.end()) if start else -1
        # The page may be made from the user's own template.
        if not start or end < 0:
            return f"<pre>{html.escape(self.markdown)}</pre>"
        markup = _Markup(is_ringed=start[1] == "ring")
        markup.feed(self._page[start.start() : end])
        return f"<div>{''.join(markup.parts)}</div>"


class Figure(_Exhibit):
    """A plot. It is saved as `.svg`, `.pdf` or `.tex`, and the last expects `NAME.pdf` beside it."""

    @property
    def svg(self) -> str:
        return self._text(".svg")

    def __repr__(self) -> str:
        return f"<frontbench.Figure {self.name}>"

    def _repr_svg_(self) -> str:
        return self.svg


class _Markup(HTMLParser):
    """Keeps the text and the layout of a table of the page, which may have come from anyone."""

    def __init__(self, is_ringed: bool) -> None:
        super().__init__()
        self.parts: list[str] = []
        self._depth = 0
        ring = {"best": "outline:1px solid;outline-offset:-3px", "second": ""}
        self._styles = {**_STYLES, **ring} if is_ringed else _STYLES

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "i" and self._depth:
            self.parts.append(" ")
        if tag not in _KEPT:
            return
        given = {key: value or "" for key, value in attrs}
        style = ";".join(filter(None, map(self._styles.get, given.get("class", "").split())))
        span = given.get("colspan", "")
        more = f' colspan="{span}"' * span.isdecimal() + f' style="{style}"' * bool(style)
        # These classes keep MathJax from a label's dollar signs.
        more += ' class="tex2jax_ignore mathjax_ignore"' * (self._depth == 0)
        self.parts.append(f"<{tag}{more}>")
        self._depth += 1

    def handle_endtag(self, tag: str) -> None:
        if tag in _KEPT and self._depth:
            self.parts.append(f"</{tag}>")
            self._depth -= 1

    def handle_data(self, data: str) -> None:
        if self._depth:
            self.parts.append(html.escape(data))
