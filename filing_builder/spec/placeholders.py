r"""Words that stand where the filer has yet to write something.

A formula in brackets, a link, a table's column and a bracket after a backslash are not such words.

>>> PLACEHOLDER.findall("Signed, [name, and title]. Give your reason here.")
['[name, and title]', 'Give your reason here.']
>>> PLACEHOLDER.findall(r"[(1) x (2)] [a - b] [sic] [x] [see](x.pdf) Book[payroll] \[Reserved]")
[]
"""

import re

PLACEHOLDER = re.compile(
    r"(?<![\w\\\]])\[(?!sic\])(?![^\]]*\s[-x/]\s)[A-Za-z][A-Za-z\s,.'’/-]{2,200}\](?![(\[:])"
    r"|Give your reason here\.?"
)
