"""What an agent sees: the way in, the ballot and the receipt. Also ballots as members fill them in."""
