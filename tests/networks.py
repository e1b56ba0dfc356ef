"""One small file in each format of networks."""

GML = """Creator "by hand"
graph [
  # three towns
  node [ id 0 label "Z&#252;rich" Longitude 0 Latitude 0 ]
  node [ id 1 label "São Bento" Longitude 90 Latitude 0.0 graphics [ x 1 y 2 ] ]
  node [ id 5 label "C" Longitude 0 Latitude 90 ]
  edge [ source 0 target 1 length 1e-01 ]
  edge [ source 1 target 5 length 4 ]
  edge [ source 5 target 1 length "2.5" ]
]
"""
SNDLIB = """?SNDlib native format; type: network; version: 1.0
META (
  unit = MBITPERSEC
)
NODES (
  A ( 0.00 0.00 )
  B ( 90.00 0.00 )  # east
  C ( 90.00 45.00 )
)
LINKS (
  L1 ( A B ) 0.00 0.00 0.00 7.00 ( 155.00 3.00 622.00 9.00 )
  L2 ( C B ) 0.00 0.00 0.00 8.50 ( 155.00 4.00 )
)
DEMANDS (
  D1 ( A C ) 1 195.00 UNLIMITED
)
"""
SNDLIB_XML = """<?xml version="1.0" encoding="ISO-8859-1"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0"><networkStructure>
<nodes coordinatesType="geographical">
<node id="A"><coordinates><x>0</x><y>0</y></coordinates></node>
<node id="B"><coordinates><x>90</x><y>0</y></coordinates></node>
<node id="C"><coordinates><x>90</x><y>45</y></coordinates></node>
</nodes><links>
<link id="L1"><source>A</source><target>B</target><setupCost>7</setupCost>
<preInstalledModule><capacity>1</capacity><cost>99</cost></preInstalledModule>
<additionalModules><addModule><capacity>155</capacity><cost>3</cost></addModule></additionalModules></link>
<link id="L2"><source>C</source><target>B</target><setupCost>8.5</setupCost>
<additionalModules><addModule><capacity>155</capacity><cost>4</cost></addModule></additionalModules></link>
</links></networkStructure>
<demands><demand id="D1"><source>A</source><target>C</target></demand></demands>
</network>
"""
STP = """33D32945 STP File, STP Format Version 1.0
SECTION Comment
Name "star"
END
Section Graph
Nodes 4
Edges 3
E 1 2 5
E 1 3 6
e 4 1 7
End
SECTION Terminals
Terminals 2
T 4
T 2
END
SECTION Coordinates
DD 1 0 0
DD 2 500 0
DD 3 0 600
DD 4 -700 0
END
EOF
"""
STEINER = " 4 3 \n 1 2 5 \n 1 3 6 \n 4 1 7 \n 2 \n 4 \n 2 \n"
P_MEDIAN = "4 5 2\n1 2 1\n1 3 6\n4 1 9\n2 1 5\n4 1 7\n"
NETWORKS = {
    "gml": GML,
    "sndlib": SNDLIB,
    "sndlib xml": SNDLIB_XML,
    "stp": STP,
    "steiner": STEINER,
    "p-median": P_MEDIAN,
}
