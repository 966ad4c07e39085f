<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented grid: three substations on land, and a wind farm behind a VSC link. -->
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:cim="http://iec.ch/TC57/CIM100#" xmlns:md="http://iec.ch/TC57/61970-552/ModelDescription/1#">
<md:FullModel rdf:about="urn:uuid:firth-gl">
  <md:Model.scenarioTime>2030-07-15T09:30:00Z</md:Model.scenarioTime>
  <md:Model.profile>http://iec.ch/TC57/ns/CIM/GeographicalLocation-EU/3.0</md:Model.profile>
</md:FullModel>
<cim:Location rdf:ID="_moor-site">
  <cim:Location.PowerSystemResources rdf:resource="#_moor"/>
</cim:Location>
<cim:PositionPoint rdf:ID="_moor-point">
  <cim:PositionPoint.Location rdf:resource="#_moor-site"/>
  <cim:PositionPoint.xPosition>-3.4</cim:PositionPoint.xPosition>
  <cim:PositionPoint.yPosition>56.5</cim:PositionPoint.yPosition>
</cim:PositionPoint>
<cim:Location rdf:ID="_shore-site">
  <cim:Location.PowerSystemResources rdf:resource="#_shore"/>
</cim:Location>
<cim:PositionPoint rdf:ID="_shore-point">
  <cim:PositionPoint.Location rdf:resource="#_shore-site"/>
  <cim:PositionPoint.xPosition>-2.6</cim:PositionPoint.xPosition>
  <cim:PositionPoint.yPosition>56.2</cim:PositionPoint.yPosition>
</cim:PositionPoint>
<cim:Location rdf:ID="_town-site">
  <cim:Location.PowerSystemResources rdf:resource="#_town"/>
</cim:Location>
<cim:PositionPoint rdf:ID="_town-point">
  <cim:PositionPoint.Location rdf:resource="#_town-site"/>
  <cim:PositionPoint.xPosition>-3.3</cim:PositionPoint.xPosition>
  <cim:PositionPoint.yPosition>55.9</cim:PositionPoint.yPosition>
</cim:PositionPoint>
<cim:Location rdf:ID="_bank-site">
  <cim:Location.PowerSystemResources rdf:resource="#_bank"/>
</cim:Location>
<cim:PositionPoint rdf:ID="_bank-point">
  <cim:PositionPoint.Location rdf:resource="#_bank-site"/>
  <cim:PositionPoint.xPosition>-1.2</cim:PositionPoint.xPosition>
  <cim:PositionPoint.yPosition>56.4</cim:PositionPoint.yPosition>
</cim:PositionPoint>
</rdf:RDF>
