#!/bin/sh
# The commands of doc/tutorial.md. Run it in a folder that has zh.card.
set -eu

phegas info zh.card --diagrams

phegas run zh.card

phegas run zh.card 'histogram = mass(mu-, mu+) 40 71 111' histogram_output=mass.svg

for energy in 220 250 350; do
    phegas run zh.card sqrt_s=$energy precision=0.01 --json > "zh_$energy.json"
done

phegas run zh.card events=10000 output=zh.lhe.gz
