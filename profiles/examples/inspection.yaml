# An example for station.yaml. The datasheets give no table of defects, so every count here is ASSUMED:
# grade B is near the tables that monitor makers publish. Put in what you have agreed with your customer.
# The active areas are the datasheets'.
inspection:
  tables:
    V400DJ1-KS5:
      assumed: &why An example. No datasheet gives a table of defects
      activeAreaMm: { width: 878.112, height: 485.352 }
      centreZone: &zone { width: 0.5, height: 0.5 }
      grades: &grades
        - name: A
          most: { dark-dot: 2, dots: 2 }
          mostInCentre: { dots: 0 }
          leastDistanceMm: 15
        - name: B
          most: { bright-dot: 2, bright-pair: 1, dark-dot: 5, dark-pair: 1, dots: 5 }
          mostInCentre: { bright-dot: 0 }
          leastDistanceMm: 5
    S500DJ2-KS5:
      assumed: *why
      activeAreaMm: { width: 1095.84, height: 616.41 }
      centreZone: *zone
      grades: *grades
    V420DK1-PS1:
      assumed: *why
      activeAreaMm: { width: 919.296, height: 517.104 }
      centreZone: *zone
      grades: *grades
    V400HJ6-PE1:
      assumed: *why
      activeAreaMm: { width: 878.112, height: 485.352 }
      centreZone: *zone
      grades: *grades
    V400H1-LH9:
      assumed: *why
      activeAreaMm: { width: 885.6, height: 498.15 }
      centreZone: *zone
      grades: *grades
