<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented grid: three substations on land, and a wind farm behind a VSC link. -->
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:cim="http://iec.ch/TC57/CIM100#" xmlns:md="http://iec.ch/TC57/61970-552/ModelDescription/1#">
<md:FullModel rdf:about="urn:uuid:firth-eq">
  <md:Model.scenarioTime>2030-07-15T09:30:00Z</md:Model.scenarioTime>
  <md:Model.profile>http://iec.ch/TC57/ns/CIM/CoreEquipment-EU/3.0</md:Model.profile>
</md:FullModel>
<cim:BaseVoltage rdf:ID="_kv400">
  <cim:BaseVoltage.nominalVoltage>400</cim:BaseVoltage.nominalVoltage>
</cim:BaseVoltage>
<cim:BaseVoltage rdf:ID="_kv220">
  <cim:BaseVoltage.nominalVoltage>220</cim:BaseVoltage.nominalVoltage>
</cim:BaseVoltage>
<cim:BaseVoltage rdf:ID="_kv110">
  <cim:BaseVoltage.nominalVoltage>110</cim:BaseVoltage.nominalVoltage>
</cim:BaseVoltage>
<cim:OperationalLimitType rdf:ID="_patl">
  <cim:OperationalLimitType.kind rdf:resource="http://iec.ch/TC57/CIM100#LimitKind.patl"/>
</cim:OperationalLimitType>
<cim:OperationalLimitType rdf:ID="_tatl">
  <cim:OperationalLimitType.kind rdf:resource="http://iec.ch/TC57/CIM100#LimitKind.tatl"/>
  <cim:OperationalLimitType.acceptableDuration>900</cim:OperationalLimitType.acceptableDuration>
</cim:OperationalLimitType>
<cim:Substation rdf:ID="_moor">
  <cim:IdentifiedObject.name>Moor</cim:IdentifiedObject.name>
</cim:Substation>
<cim:Substation rdf:ID="_shore">
  <cim:IdentifiedObject.name>Shore</cim:IdentifiedObject.name>
</cim:Substation>
<cim:Substation rdf:ID="_town">
  <cim:IdentifiedObject.name>Town</cim:IdentifiedObject.name>
</cim:Substation>
<cim:Substation rdf:ID="_bank">
  <cim:IdentifiedObject.name>Bank</cim:IdentifiedObject.name>
</cim:Substation>
<cim:VoltageLevel rdf:ID="_moor400-level">
  <cim:VoltageLevel.Substation rdf:resource="#_moor"/>
  <cim:VoltageLevel.BaseVoltage rdf:resource="#_kv400"/>
  <cim:VoltageLevel.lowVoltageLimit>380.0</cim:VoltageLevel.lowVoltageLimit>
  <cim:VoltageLevel.highVoltageLimit>420.0</cim:VoltageLevel.highVoltageLimit>
</cim:VoltageLevel>
<cim:ConnectivityNode rdf:ID="_moor400">
  <cim:IdentifiedObject.name>Moor 400</cim:IdentifiedObject.name>
  <cim:ConnectivityNode.ConnectivityNodeContainer rdf:resource="#_moor400-level"/>
</cim:ConnectivityNode>
<cim:VoltageLevel rdf:ID="_shore400-level">
  <cim:VoltageLevel.Substation rdf:resource="#_shore"/>
  <cim:VoltageLevel.BaseVoltage rdf:resource="#_kv400"/>
  <cim:VoltageLevel.lowVoltageLimit>380.0</cim:VoltageLevel.lowVoltageLimit>
  <cim:VoltageLevel.highVoltageLimit>420.0</cim:VoltageLevel.highVoltageLimit>
</cim:VoltageLevel>
<cim:ConnectivityNode rdf:ID="_shore400a">
  <cim:IdentifiedObject.name>Shore 400</cim:IdentifiedObject.name>
  <cim:ConnectivityNode.ConnectivityNodeContainer rdf:resource="#_shore400-level"/>
</cim:ConnectivityNode>
<cim:ConnectivityNode rdf:ID="_shore400b">
  <cim:IdentifiedObject.name>Shore 400 B</cim:IdentifiedObject.name>
  <cim:ConnectivityNode.ConnectivityNodeContainer rdf:resource="#_shore400-level"/>
</cim:ConnectivityNode>
<cim:VoltageLevel rdf:ID="_town400-level">
  <cim:VoltageLevel.Substation rdf:resource="#_town"/>
  <cim:VoltageLevel.BaseVoltage rdf:resource="#_kv400"/>
  <cim:VoltageLevel.lowVoltageLimit>380.0</cim:VoltageLevel.lowVoltageLimit>
  <cim:VoltageLevel.highVoltageLimit>420.0</cim:VoltageLevel.highVoltageLimit>
</cim:VoltageLevel>
<cim:ConnectivityNode rdf:ID="_town400">
  <cim:IdentifiedObject.name>Town 400</cim:IdentifiedObject.name>
  <cim:ConnectivityNode.ConnectivityNodeContainer rdf:resource="#_town400-level"/>
</cim:ConnectivityNode>
<cim:VoltageLevel rdf:ID="_town110-level">
  <cim:VoltageLevel.Substation rdf:resource="#_town"/>
  <cim:VoltageLevel.BaseVoltage rdf:resource="#_kv110"/>
  <cim:VoltageLevel.lowVoltageLimit>104.5</cim:VoltageLevel.lowVoltageLimit>
  <cim:VoltageLevel.highVoltageLimit>115.5</cim:VoltageLevel.highVoltageLimit>
</cim:VoltageLevel>
<cim:ConnectivityNode rdf:ID="_town110">
  <cim:IdentifiedObject.name>Town 110</cim:IdentifiedObject.name>
  <cim:ConnectivityNode.ConnectivityNodeContainer rdf:resource="#_town110-level"/>
</cim:ConnectivityNode>
<cim:ConnectivityNode rdf:ID="_works110">
  <cim:IdentifiedObject.name>Works 110</cim:IdentifiedObject.name>
  <cim:ConnectivityNode.ConnectivityNodeContainer rdf:resource="#_town110-level"/>
</cim:ConnectivityNode>
<cim:VoltageLevel rdf:ID="_bank220-level">
  <cim:VoltageLevel.Substation rdf:resource="#_bank"/>
  <cim:VoltageLevel.BaseVoltage rdf:resource="#_kv220"/>
  <cim:VoltageLevel.lowVoltageLimit>209.0</cim:VoltageLevel.lowVoltageLimit>
  <cim:VoltageLevel.highVoltageLimit>231.0</cim:VoltageLevel.highVoltageLimit>
</cim:VoltageLevel>
<cim:ConnectivityNode rdf:ID="_bank220">
  <cim:IdentifiedObject.name>Bank 220</cim:IdentifiedObject.name>
  <cim:ConnectivityNode.ConnectivityNodeContainer rdf:resource="#_bank220-level"/>
</cim:ConnectivityNode>
<cim:Breaker rdf:ID="_coupler">
  <cim:IdentifiedObject.name>Shore coupler</cim:IdentifiedObject.name>
  <cim:Switch.normalOpen>false</cim:Switch.normalOpen>
</cim:Breaker>
<cim:Terminal rdf:ID="_coupler-1">
  <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_coupler"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_shore400a"/>
</cim:Terminal>
<cim:Terminal rdf:ID="_coupler-2">
  <cim:ACDCTerminal.sequenceNumber>2</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_coupler"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_shore400b"/>
</cim:Terminal>
<cim:Breaker rdf:ID="_works-breaker">
  <cim:IdentifiedObject.name>Works breaker</cim:IdentifiedObject.name>
  <cim:Switch.normalOpen>false</cim:Switch.normalOpen>
</cim:Breaker>
<cim:Terminal rdf:ID="_works-breaker-1">
  <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_works-breaker"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_town110"/>
</cim:Terminal>
<cim:Terminal rdf:ID="_works-breaker-2">
  <cim:ACDCTerminal.sequenceNumber>2</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_works-breaker"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_works110"/>
</cim:Terminal>
<cim:ACLineSegment rdf:ID="_moor-shore">
  <cim:IdentifiedObject.name>Moor to Shore</cim:IdentifiedObject.name>
  <cim:ACLineSegment.r>1.8</cim:ACLineSegment.r>
  <cim:ACLineSegment.x>18.0</cim:ACLineSegment.x>
  <cim:ACLineSegment.bch>0.000216</cim:ACLineSegment.bch>
</cim:ACLineSegment>
<cim:Terminal rdf:ID="_moor-shore-1">
  <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_moor-shore"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_moor400"/>
</cim:Terminal>
<cim:Terminal rdf:ID="_moor-shore-2">
  <cim:ACDCTerminal.sequenceNumber>2</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_moor-shore"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_shore400a"/>
</cim:Terminal>
<cim:OperationalLimitSet rdf:ID="_moor-shore-limits">
  <cim:OperationalLimitSet.Terminal rdf:resource="#_moor-shore-1"/>
</cim:OperationalLimitSet>
<cim:CurrentLimit rdf:ID="_moor-shore-patl">
  <cim:OperationalLimit.OperationalLimitSet rdf:resource="#_moor-shore-limits"/>
  <cim:OperationalLimit.OperationalLimitType rdf:resource="#_patl"/>
  <cim:CurrentLimit.normalValue>1800</cim:CurrentLimit.normalValue>
</cim:CurrentLimit>
<cim:CurrentLimit rdf:ID="_moor-shore-tatl">
  <cim:OperationalLimit.OperationalLimitSet rdf:resource="#_moor-shore-limits"/>
  <cim:OperationalLimit.OperationalLimitType rdf:resource="#_tatl"/>
  <cim:CurrentLimit.normalValue>2100</cim:CurrentLimit.normalValue>
</cim:CurrentLimit>
<cim:ACLineSegment rdf:ID="_moor-town">
  <cim:IdentifiedObject.name>Moor to Town</cim:IdentifiedObject.name>
  <cim:ACLineSegment.r>2.1</cim:ACLineSegment.r>
  <cim:ACLineSegment.x>21.0</cim:ACLineSegment.x>
  <cim:ACLineSegment.bch>0.000252</cim:ACLineSegment.bch>
</cim:ACLineSegment>
<cim:Terminal rdf:ID="_moor-town-1">
  <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_moor-town"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_moor400"/>
</cim:Terminal>
<cim:Terminal rdf:ID="_moor-town-2">
  <cim:ACDCTerminal.sequenceNumber>2</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_moor-town"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_town400"/>
</cim:Terminal>
<cim:OperationalLimitSet rdf:ID="_moor-town-limits">
  <cim:OperationalLimitSet.Terminal rdf:resource="#_moor-town-1"/>
</cim:OperationalLimitSet>
<cim:CurrentLimit rdf:ID="_moor-town-patl">
  <cim:OperationalLimit.OperationalLimitSet rdf:resource="#_moor-town-limits"/>
  <cim:OperationalLimit.OperationalLimitType rdf:resource="#_patl"/>
  <cim:CurrentLimit.normalValue>1800</cim:CurrentLimit.normalValue>
</cim:CurrentLimit>
<cim:CurrentLimit rdf:ID="_moor-town-tatl">
  <cim:OperationalLimit.OperationalLimitSet rdf:resource="#_moor-town-limits"/>
  <cim:OperationalLimit.OperationalLimitType rdf:resource="#_tatl"/>
  <cim:CurrentLimit.normalValue>2100</cim:CurrentLimit.normalValue>
</cim:CurrentLimit>
<cim:ACLineSegment rdf:ID="_shore-town">
  <cim:IdentifiedObject.name>Shore to Town</cim:IdentifiedObject.name>
  <cim:ACLineSegment.r>1.65</cim:ACLineSegment.r>
  <cim:ACLineSegment.x>16.5</cim:ACLineSegment.x>
  <cim:ACLineSegment.bch>0.000198</cim:ACLineSegment.bch>
</cim:ACLineSegment>
<cim:Terminal rdf:ID="_shore-town-1">
  <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_shore-town"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_shore400b"/>
</cim:Terminal>
<cim:Terminal rdf:ID="_shore-town-2">
  <cim:ACDCTerminal.sequenceNumber>2</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_shore-town"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_town400"/>
</cim:Terminal>
<cim:OperationalLimitSet rdf:ID="_shore-town-limits">
  <cim:OperationalLimitSet.Terminal rdf:resource="#_shore-town-1"/>
</cim:OperationalLimitSet>
<cim:CurrentLimit rdf:ID="_shore-town-patl">
  <cim:OperationalLimit.OperationalLimitSet rdf:resource="#_shore-town-limits"/>
  <cim:OperationalLimit.OperationalLimitType rdf:resource="#_patl"/>
  <cim:CurrentLimit.normalValue>1800</cim:CurrentLimit.normalValue>
</cim:CurrentLimit>
<cim:CurrentLimit rdf:ID="_shore-town-tatl">
  <cim:OperationalLimit.OperationalLimitSet rdf:resource="#_shore-town-limits"/>
  <cim:OperationalLimit.OperationalLimitType rdf:resource="#_tatl"/>
  <cim:CurrentLimit.normalValue>2100</cim:CurrentLimit.normalValue>
</cim:CurrentLimit>
<cim:PowerTransformer rdf:ID="_town-transformer">
  <cim:IdentifiedObject.name>Town 400/110</cim:IdentifiedObject.name>
</cim:PowerTransformer>
<cim:Terminal rdf:ID="_town-transformer-1">
  <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_town-transformer"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_town400"/>
</cim:Terminal>
<cim:Terminal rdf:ID="_town-transformer-2">
  <cim:ACDCTerminal.sequenceNumber>2</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_town-transformer"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_town110"/>
</cim:Terminal>
<cim:PowerTransformerEnd rdf:ID="_town-high">
  <cim:PowerTransformerEnd.PowerTransformer rdf:resource="#_town-transformer"/>
  <cim:TransformerEnd.endNumber>1</cim:TransformerEnd.endNumber>
  <cim:TransformerEnd.Terminal rdf:resource="#_town-transformer-1"/>
  <cim:PowerTransformerEnd.ratedU>400</cim:PowerTransformerEnd.ratedU>
  <cim:PowerTransformerEnd.r>0.5</cim:PowerTransformerEnd.r>
  <cim:PowerTransformerEnd.x>24</cim:PowerTransformerEnd.x>
</cim:PowerTransformerEnd>
<cim:PowerTransformerEnd rdf:ID="_town-low">
  <cim:PowerTransformerEnd.PowerTransformer rdf:resource="#_town-transformer"/>
  <cim:TransformerEnd.endNumber>2</cim:TransformerEnd.endNumber>
  <cim:TransformerEnd.Terminal rdf:resource="#_town-transformer-2"/>
  <cim:PowerTransformerEnd.ratedU>110</cim:PowerTransformerEnd.ratedU>
</cim:PowerTransformerEnd>
<cim:RatioTapChanger rdf:ID="_town-tap">
  <cim:IdentifiedObject.name>Town tap</cim:IdentifiedObject.name>
  <cim:RatioTapChanger.TransformerEnd rdf:resource="#_town-high"/>
  <cim:TapChanger.lowStep>1</cim:TapChanger.lowStep>
  <cim:TapChanger.highStep>17</cim:TapChanger.highStep>
  <cim:TapChanger.neutralStep>9</cim:TapChanger.neutralStep>
  <cim:TapChanger.normalStep>9</cim:TapChanger.normalStep>
  <cim:RatioTapChanger.stepVoltageIncrement>1.25</cim:RatioTapChanger.stepVoltageIncrement>
  <cim:TapChanger.TapChangerControl rdf:resource="#_town-tap-control"/>
</cim:RatioTapChanger>
<cim:TapChangerControl rdf:ID="_town-tap-control">
  <cim:RegulatingControl.Terminal rdf:resource="#_town-transformer-2"/>
  <cim:RegulatingControl.mode rdf:resource="http://iec.ch/TC57/CIM100#RegulatingControlModeKind.voltage"/>
</cim:TapChangerControl>
<cim:ConformLoad rdf:ID="_town-load">
  <cim:IdentifiedObject.name>Town</cim:IdentifiedObject.name>
</cim:ConformLoad>
<cim:Terminal rdf:ID="_town-load-1">
  <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_town-load"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_town110"/>
</cim:Terminal>
<cim:ConformLoad rdf:ID="_shore-load">
  <cim:IdentifiedObject.name>Harbour</cim:IdentifiedObject.name>
</cim:ConformLoad>
<cim:Terminal rdf:ID="_shore-load-1">
  <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_shore-load"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_shore400b"/>
</cim:Terminal>
<cim:ConformLoad rdf:ID="_works-load">
  <cim:IdentifiedObject.name>Works</cim:IdentifiedObject.name>
</cim:ConformLoad>
<cim:Terminal rdf:ID="_works-load-1">
  <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_works-load"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_works110"/>
</cim:Terminal>
<cim:LinearShuntCompensator rdf:ID="_town-bank">
  <cim:IdentifiedObject.name>Town capacitors</cim:IdentifiedObject.name>
  <cim:LinearShuntCompensator.bPerSection>0.0025</cim:LinearShuntCompensator.bPerSection>
  <cim:ShuntCompensator.maximumSections>4</cim:ShuntCompensator.maximumSections>
  <cim:ShuntCompensator.normalSections>2</cim:ShuntCompensator.normalSections>
</cim:LinearShuntCompensator>
<cim:Terminal rdf:ID="_town-bank-1">
  <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_town-bank"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_town110"/>
</cim:Terminal>
<cim:ThermalGeneratingUnit rdf:ID="_moor-plant-unit">
  <cim:GeneratingUnit.minOperatingP>0</cim:GeneratingUnit.minOperatingP>
  <cim:GeneratingUnit.maxOperatingP>800</cim:GeneratingUnit.maxOperatingP>
</cim:ThermalGeneratingUnit>
<cim:SynchronousMachine rdf:ID="_moor-plant">
  <cim:IdentifiedObject.name>Moor gas</cim:IdentifiedObject.name>
  <cim:RotatingMachine.GeneratingUnit rdf:resource="#_moor-plant-unit"/>
  <cim:SynchronousMachine.minQ>-400</cim:SynchronousMachine.minQ>
  <cim:SynchronousMachine.maxQ>400</cim:SynchronousMachine.maxQ>
  <cim:RegulatingCondEq.RegulatingControl rdf:resource="#_moor-plant-control"/>
</cim:SynchronousMachine>
<cim:Terminal rdf:ID="_moor-plant-1">
  <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_moor-plant"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_moor400"/>
</cim:Terminal>
<cim:RegulatingControl rdf:ID="_moor-plant-control">
  <cim:RegulatingControl.Terminal rdf:resource="#_moor-plant-1"/>
  <cim:RegulatingControl.mode rdf:resource="http://iec.ch/TC57/CIM100#RegulatingControlModeKind.voltage"/>
</cim:RegulatingControl>
<cim:ThermalGeneratingUnit rdf:ID="_town-plant-unit">
  <cim:GeneratingUnit.minOperatingP>0</cim:GeneratingUnit.minOperatingP>
  <cim:GeneratingUnit.maxOperatingP>300</cim:GeneratingUnit.maxOperatingP>
</cim:ThermalGeneratingUnit>
<cim:SynchronousMachine rdf:ID="_town-plant">
  <cim:IdentifiedObject.name>Town peaker</cim:IdentifiedObject.name>
  <cim:RotatingMachine.GeneratingUnit rdf:resource="#_town-plant-unit"/>
  <cim:SynchronousMachine.minQ>-100</cim:SynchronousMachine.minQ>
  <cim:SynchronousMachine.maxQ>100</cim:SynchronousMachine.maxQ>
</cim:SynchronousMachine>
<cim:Terminal rdf:ID="_town-plant-1">
  <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_town-plant"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_town110"/>
</cim:Terminal>
<cim:WindGeneratingUnit rdf:ID="_bank-farm-unit">
  <cim:GeneratingUnit.minOperatingP>0</cim:GeneratingUnit.minOperatingP>
  <cim:GeneratingUnit.maxOperatingP>500</cim:GeneratingUnit.maxOperatingP>
  <cim:WindGeneratingUnit.windGenUnitType rdf:resource="http://iec.ch/TC57/CIM100#WindGenUnitKind.offshore"/>
</cim:WindGeneratingUnit>
<cim:SynchronousMachine rdf:ID="_bank-farm">
  <cim:IdentifiedObject.name>Bank wind</cim:IdentifiedObject.name>
  <cim:RotatingMachine.GeneratingUnit rdf:resource="#_bank-farm-unit"/>
  <cim:SynchronousMachine.minQ>-160</cim:SynchronousMachine.minQ>
  <cim:SynchronousMachine.maxQ>160</cim:SynchronousMachine.maxQ>
  <cim:RegulatingCondEq.RegulatingControl rdf:resource="#_bank-farm-control"/>
</cim:SynchronousMachine>
<cim:Terminal rdf:ID="_bank-farm-1">
  <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_bank-farm"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_bank220"/>
</cim:Terminal>
<cim:RegulatingControl rdf:ID="_bank-farm-control">
  <cim:RegulatingControl.Terminal rdf:resource="#_bank-farm-1"/>
  <cim:RegulatingControl.mode rdf:resource="http://iec.ch/TC57/CIM100#RegulatingControlModeKind.voltage"/>
</cim:RegulatingControl>
<cim:DCNode rdf:ID="_bank-plus">
</cim:DCNode>
<cim:DCNode rdf:ID="_bank-minus">
</cim:DCNode>
<cim:DCNode rdf:ID="_shore-plus">
</cim:DCNode>
<cim:DCNode rdf:ID="_shore-minus">
</cim:DCNode>
<cim:DCLineSegment rdf:ID="_cable-plus">
  <cim:IdentifiedObject.name>Bank link</cim:IdentifiedObject.name>
  <cim:DCLineSegment.resistance>1.6</cim:DCLineSegment.resistance>
</cim:DCLineSegment>
<cim:DCTerminal rdf:ID="_cable-plus-dc1">
  <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
  <cim:DCBaseTerminal.DCNode rdf:resource="#_bank-plus"/>
  <cim:DCTerminal.DCConductingEquipment rdf:resource="#_cable-plus"/>
</cim:DCTerminal>
<cim:DCTerminal rdf:ID="_cable-plus-dc2">
  <cim:ACDCTerminal.sequenceNumber>2</cim:ACDCTerminal.sequenceNumber>
  <cim:DCBaseTerminal.DCNode rdf:resource="#_shore-plus"/>
  <cim:DCTerminal.DCConductingEquipment rdf:resource="#_cable-plus"/>
</cim:DCTerminal>
<cim:DCLineSegment rdf:ID="_cable-minus">
  <cim:IdentifiedObject.name>Bank link</cim:IdentifiedObject.name>
  <cim:DCLineSegment.resistance>1.6</cim:DCLineSegment.resistance>
</cim:DCLineSegment>
<cim:DCTerminal rdf:ID="_cable-minus-dc1">
  <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
  <cim:DCBaseTerminal.DCNode rdf:resource="#_bank-minus"/>
  <cim:DCTerminal.DCConductingEquipment rdf:resource="#_cable-minus"/>
</cim:DCTerminal>
<cim:DCTerminal rdf:ID="_cable-minus-dc2">
  <cim:ACDCTerminal.sequenceNumber>2</cim:ACDCTerminal.sequenceNumber>
  <cim:DCBaseTerminal.DCNode rdf:resource="#_shore-minus"/>
  <cim:DCTerminal.DCConductingEquipment rdf:resource="#_cable-minus"/>
</cim:DCTerminal>
<cim:VsConverter rdf:ID="_bank-converter">
  <cim:IdentifiedObject.name>Bank converter</cim:IdentifiedObject.name>
  <cim:ACDCConverter.baseS>550</cim:ACDCConverter.baseS>
  <cim:ACDCConverter.ratedUdc>640</cim:ACDCConverter.ratedUdc>
  <cim:ACDCConverter.idleLoss>1</cim:ACDCConverter.idleLoss>
  <cim:ACDCConverter.switchingLoss>0.002</cim:ACDCConverter.switchingLoss>
  <cim:ACDCConverter.resistiveLoss>2</cim:ACDCConverter.resistiveLoss>
</cim:VsConverter>
<cim:Terminal rdf:ID="_bank-converter-1">
  <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_bank-converter"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_bank220"/>
</cim:Terminal>
<cim:ACDCConverterDCTerminal rdf:ID="_bank-converter-dc1">
  <cim:ACDCTerminal.sequenceNumber>2</cim:ACDCTerminal.sequenceNumber>
  <cim:DCBaseTerminal.DCNode rdf:resource="#_bank-plus"/>
  <cim:ACDCConverterDCTerminal.DCConductingEquipment rdf:resource="#_bank-converter"/>
</cim:ACDCConverterDCTerminal>
<cim:ACDCConverterDCTerminal rdf:ID="_bank-converter-dc2">
  <cim:ACDCTerminal.sequenceNumber>3</cim:ACDCTerminal.sequenceNumber>
  <cim:DCBaseTerminal.DCNode rdf:resource="#_bank-minus"/>
  <cim:ACDCConverterDCTerminal.DCConductingEquipment rdf:resource="#_bank-converter"/>
</cim:ACDCConverterDCTerminal>
<cim:VsConverter rdf:ID="_shore-converter">
  <cim:IdentifiedObject.name>Shore converter</cim:IdentifiedObject.name>
  <cim:ACDCConverter.baseS>550</cim:ACDCConverter.baseS>
  <cim:ACDCConverter.ratedUdc>640</cim:ACDCConverter.ratedUdc>
  <cim:ACDCConverter.idleLoss>1</cim:ACDCConverter.idleLoss>
  <cim:ACDCConverter.switchingLoss>0.002</cim:ACDCConverter.switchingLoss>
  <cim:ACDCConverter.resistiveLoss>2</cim:ACDCConverter.resistiveLoss>
</cim:VsConverter>
<cim:Terminal rdf:ID="_shore-converter-1">
  <cim:ACDCTerminal.sequenceNumber>1</cim:ACDCTerminal.sequenceNumber>
  <cim:Terminal.ConductingEquipment rdf:resource="#_shore-converter"/>
  <cim:Terminal.ConnectivityNode rdf:resource="#_shore400a"/>
</cim:Terminal>
<cim:ACDCConverterDCTerminal rdf:ID="_shore-converter-dc1">
  <cim:ACDCTerminal.sequenceNumber>2</cim:ACDCTerminal.sequenceNumber>
  <cim:DCBaseTerminal.DCNode rdf:resource="#_shore-plus"/>
  <cim:ACDCConverterDCTerminal.DCConductingEquipment rdf:resource="#_shore-converter"/>
</cim:ACDCConverterDCTerminal>
<cim:ACDCConverterDCTerminal rdf:ID="_shore-converter-dc2">
  <cim:ACDCTerminal.sequenceNumber>3</cim:ACDCTerminal.sequenceNumber>
  <cim:DCBaseTerminal.DCNode rdf:resource="#_shore-minus"/>
  <cim:ACDCConverterDCTerminal.DCConductingEquipment rdf:resource="#_shore-converter"/>
</cim:ACDCConverterDCTerminal>
</rdf:RDF>
