from proportio.cli import main

main()
