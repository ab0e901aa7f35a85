# An analysis for: femto run FILE --spec spec.yaml
# As it stands, it gives the defaults. To use a setting, remove the "# " before it. Momenta are in GeV.

# A label. By default that of the first dataset.
# name: My analysis

# Cuts on all tracks: pt, eta, rapidity and azimuth. A range includes its min, but not its max.
# acceptance: {pt: {min: 0.15}, eta: {min: -1, max: 1}}

# The tracks that count toward the multiplicity N, at which events are compared.
# A species is a name (pi+, K-, p, pbar), a PDG id, or charged, positive or negative.
multiplicity:
  species: [pi+, pi-]

# The tracks that are correlated.
particles:
  species: [pi+]

# What is measured. An axis has bins, min and max, or edges: [0, 0.1, 0.2, 0.4].
observables:
  # K2 against the invariant Q. The correlation function is C = 1 + K2.
  - name: pairs
    variable: q
    axes: [{bins: 50, max: 1}]
    # Also count the antiparticles, as pi- pi- with pi+ pi+.
    # addConjugate: true
    # Measure it in slices of kT, for 'femto radii'.
    # slices: {variable: kT, edges: [0.2, 0.4, 0.8]}

  # K3 against the average size of a triplet. For large events this takes most of the time; delete it if not needed.
  - name: triplets
    variable: ghpAverage
    axes: [{bins: 25, max: 1}]

  # Unlike-sign pairs, the out, side and long axes, and a spectrum.
  # - {name: unlike, variable: q, partners: {species: [pi-]}}
  # - {name: 3d, variable: qOutSideLong}
  # - {name: spectrum, variable: pt, axes: [{bins: 40, max: 2}]}

# Ranges of N that you will ask for, both ends included. --output saves each.
# classes: [{min: 2, max: 10}, {min: 11}]

# Reject pairs that a detector splits or merges.
# pairCuts: {minQ: 0.005}

# Each event is mixed with up to depth events on either side, of the same N. An N with under minEvents events is pooled.
mixing:
  depth: 10
  minEvents: 20

# Changes to this spec, each of which is counted too, for systematic errors.
# variations: [{name: deeper mixing, change: {mixing: {depth: 20}}}]
