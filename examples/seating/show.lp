% An answer is the seating plan.
#show sits/2.
