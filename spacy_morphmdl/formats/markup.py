"""The tags and entities of HTML and XML, where they stand in running text.

Subtitles, scraped posts and WikiExtractor's output have a few tags around their text, which can be
left out. A whole page or XML document also holds menus, dates and names, which cannot be told from
its text.
"""

import html
import re

# Tags that may stand inside a word, as in <b>W</b>alked. Any other parts two words.
_INLINE = "a|abbr|b|big|c|cite|code|del|em|font|i|ins|mark|q|small|span|strong|sub|sup|u|v|wbr"
# Tags around a run of text: HTML's, and those of corpora for a document, a sentence and a word.
_BLOCK = "p|div|br|hr|h[1-6]|blockquote|pre|center|ul|ol|li|dl|dt|dd|img|doc|seg|s|w"
_KNOWN_NAME = re.compile(f"{_INLINE}|{_BLOCK}", re.IGNORECASE)
_INLINE_NAME = re.compile(_INLINE, re.IGNORECASE)

_NAME = r"[a-zA-Z][\w:-]*"
# WebVTT has classes after a name: <c.yellow>.
_TAG = re.compile(rf"</?({_NAME})(?:\.[\w.-]+)?(?:\s+{_NAME}=[^<>]*|\s[^<>\n]{{0,300}})?/?>")
_CLOSING_TAG = re.compile(rf"</({_NAME})>")
_ENTITY = re.compile(r"&(?:#\d{1,7}|#[xX][\da-fA-F]{1,6}|[a-zA-Z]\w{1,30});")
# Comments and code. Then the styles of subtitles, {\an8}, and WebVTT's times and settings.
_NO_TEXT = re.compile(
    r"<!--.{0,9999}?-->|<(script|style)\b.{0,9999}?</\1>|<!\[CDATA\[|\]\]>"
    r"|\{\\[^{}\n]*\}|<\d[\d:]+\.\d{3}>|-->(?<=\.\d{3} -->)[^\r\n]*|\AWEBVTT",
    re.IGNORECASE | re.DOTALL,
)
# Inline tags that do part two words: a link that follows a link, and the number of a footnote.
_INLINE_GAP = re.compile(r"</a>(?=<a\s)|<sup\b[^<>]*>(?=(?:<[^<>]*>)?[\d\[])", re.IGNORECASE)
# Unlike <unk> or <name>, these are surely tags: </i>, <br>, <a href=...>.
_SURE_TAG = re.compile(rf"<(?:/{_NAME}|[bB][rR] ?/?|{_NAME}\s+{_NAME}=[^<>]*)>")
_BLOCK_AT_LINE_START = re.compile(r"<(?<![^\n]<)(?:p|s|(?:p|s|div|doc|seg) [^<>=]+=[^<>]*)>", re.I)
_CUE_TIMES = re.compile(r"--> \d+:\d\d(?::\d\d)?[.,]\d{3}")
_DECLARATION = re.compile(r"\s*<(?:\?xml|!doctype|html)", re.IGNORECASE)
_OPENING = re.compile(rf"(?:\s|<!--(?:(?!-->).)*-->)*<({_NAME})(\s+{_NAME}=)?", re.DOTALL)
# Text with fewer tags or entities than one in this many characters has only strays.
_CHARACTERS_PER_TAG = 500


def opens_document(start: str) -> bool:
    """Whether a text begins as a whole page or XML document does, as with <mediawiki ...>."""
    if _DECLARATION.match(start):
        return True
    root = _OPENING.match(start)
    if root is None or _KNOWN_NAME.fullmatch(root[1]):
        return False
    return bool(root[2] or unknown_element(start))


def is_subtitles(text: str) -> bool:
    return _CUE_TIMES.search(text) is not None


def is_tag(line: str) -> bool:
    return _TAG.fullmatch(line) is not None


def has_markup(text: str) -> bool:
    """Whether tags or entities are frequent, stand in subtitles, or begin paragraphs."""
    entities = [x for x in _ENTITY.findall(text) if html.unescape(x) != x] if "&" in text else []
    tags = _SURE_TAG.findall(text) if "<" in text else []
    if (len(tags) + len(entities)) * _CHARACTERS_PER_TAG > len(text):
        return True
    if text.startswith("WEBVTT"):
        return True
    if "<" not in text:
        return False
    return bool(_BLOCK_AT_LINE_START.search(text) or (tags and is_subtitles(text)))


def unknown_element(text: str) -> str | None:
    """The name of an element that may hold something other than running text, such as author."""
    names = _CLOSING_TAG.findall(_NO_TEXT.sub("", text))
    return next((name for name in names if not _KNOWN_NAME.fullmatch(name)), None)


def without_markup(text: str) -> str:
    """Feeds and dumps hold HTML that was escaped once more, as in &lt;p&gt; and &amp;#39;."""
    text = _without_one_layer(text)
    return _without_one_layer(text) if has_markup(text) else text


def _without_one_layer(text: str) -> str:
    text = _INLINE_GAP.sub(" ", _NO_TEXT.sub("", text))
    text = _TAG.sub(lambda tag: "" if _INLINE_NAME.fullmatch(tag[1]) else " ", text)
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)
