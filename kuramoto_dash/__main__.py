from kuramoto_dash.cli import main

main()
