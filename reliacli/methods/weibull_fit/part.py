"""One part whose law is known. `system` has the same method."""

from reliacli.methods.shared import part

METHOD = part.METHOD._replace(example="--beta 2 --eta 1000h --time 300h")
