from concio.cli import main

main()
