"""For the Procfile: a host installs requirements.txt, and runs the package from the checkout."""

from fvbot.cli import main

main()
