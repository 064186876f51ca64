"""A notebook typesets only the mathematics of LaTeX, so the words around it become Markdown."""

import re
from itertools import accumulate

# Text in the typewriter font, as drivers/output/latex_words.cpp writes it.
LITERAL = re.compile(r"(\\text\{)?\\texttt\{((?:[^{}]|\{[^{}]*\})*)\}(?(1)\})")


def markdown_of(document: str) -> str:
    body = document.partition("\\null\n")[2].rpartition("\\end{document}")[0]
    body = re.sub(r"\\allowbreak(\{\}|\s)", "", body)
    words, *displays = body.split("\\formula{")
    body = words + "".join(map(_as_paragraph, displays))
    body = re.sub(r"\\textbf\{(.*?)\}", r"**\1**", body)
    body = LITERAL.sub(_as_code, body)
    return re.sub(r"\n{3,}", "\n\n", re.sub(r"(?<!\n)\n(?!\n)", " ", body)).strip()


def _as_paragraph(text: str) -> str:
    """The text up to the brace that closes a displayed formula, and then the rest."""
    depths = accumulate((c == "{") - (c == "}") for c in text)
    end = next(i for i, depth in enumerate(depths) if depth < 0)
    return f"\n&emsp;&emsp;{text[:end].strip()}\n{text[end + 1:]}"


def _as_code(literal: re.Match[str]) -> str:
    """An input or a message must not act as markup, so its symbols become character references."""
    if literal[1]:
        return literal[0].replace("\\symbol{", "\\unicode{")
    text = re.sub(r"[][()*<>@!|]", lambda symbol: f"&#{ord(symbol[0])};", literal[2])
    return "<code>" + re.sub(r"\\symbol\{(\d+)\}", r"&#\1;", text) + "</code>"
