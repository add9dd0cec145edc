from reliacli.cli import main

main()
