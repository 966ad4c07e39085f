<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented grid: three substations on land, and a wind farm behind a VSC link. -->
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:cim="http://iec.ch/TC57/CIM100#" xmlns:md="http://iec.ch/TC57/61970-552/ModelDescription/1#">
<md:FullModel rdf:about="urn:uuid:firth-ssh">
  <md:Model.scenarioTime>2030-07-15T09:30:00Z</md:Model.scenarioTime>
  <md:Model.profile>http://iec.ch/TC57/ns/CIM/SteadyStateHypothesis-EU/3.0</md:Model.profile>
</md:FullModel>
<cim:Breaker rdf:about="#_coupler">
  <cim:Switch.open>false</cim:Switch.open>
</cim:Breaker>
<cim:Breaker rdf:about="#_works-breaker">
  <cim:Switch.open>true</cim:Switch.open>
</cim:Breaker>
<cim:RatioTapChanger rdf:about="#_town-tap">
  <cim:TapChanger.step>8</cim:TapChanger.step>
  <cim:TapChanger.controlEnabled>true</cim:TapChanger.controlEnabled>
</cim:RatioTapChanger>
<cim:TapChangerControl rdf:about="#_town-tap-control">
  <cim:RegulatingControl.enabled>true</cim:RegulatingControl.enabled>
  <cim:RegulatingControl.targetValue>112</cim:RegulatingControl.targetValue>
  <cim:RegulatingControl.targetDeadband>4</cim:RegulatingControl.targetDeadband>
</cim:TapChangerControl>
<cim:ConformLoad rdf:about="#_town-load">
  <cim:EnergyConsumer.p>600</cim:EnergyConsumer.p>
  <cim:EnergyConsumer.q>120</cim:EnergyConsumer.q>
</cim:ConformLoad>
<cim:ConformLoad rdf:about="#_shore-load">
  <cim:EnergyConsumer.p>300</cim:EnergyConsumer.p>
  <cim:EnergyConsumer.q>60</cim:EnergyConsumer.q>
</cim:ConformLoad>
<cim:ConformLoad rdf:about="#_works-load">
  <cim:EnergyConsumer.p>0</cim:EnergyConsumer.p>
  <cim:EnergyConsumer.q>0</cim:EnergyConsumer.q>
</cim:ConformLoad>
<cim:LinearShuntCompensator rdf:about="#_town-bank">
  <cim:ShuntCompensator.sections>3</cim:ShuntCompensator.sections>
</cim:LinearShuntCompensator>
<cim:SynchronousMachine rdf:about="#_moor-plant">
  <cim:RotatingMachine.p>-470</cim:RotatingMachine.p>
  <cim:RotatingMachine.q>0</cim:RotatingMachine.q>
  <cim:SynchronousMachine.referencePriority>1</cim:SynchronousMachine.referencePriority>
  <cim:RegulatingCondEq.controlEnabled>true</cim:RegulatingCondEq.controlEnabled>
</cim:SynchronousMachine>
<cim:RegulatingControl rdf:about="#_moor-plant-control">
  <cim:RegulatingControl.enabled>true</cim:RegulatingControl.enabled>
  <cim:RegulatingControl.targetValue>408</cim:RegulatingControl.targetValue>
</cim:RegulatingControl>
<cim:SynchronousMachine rdf:about="#_town-plant">
  <cim:RotatingMachine.p>-50</cim:RotatingMachine.p>
  <cim:RotatingMachine.q>0</cim:RotatingMachine.q>
  <cim:SynchronousMachine.referencePriority>0</cim:SynchronousMachine.referencePriority>
  <cim:RegulatingCondEq.controlEnabled>false</cim:RegulatingCondEq.controlEnabled>
</cim:SynchronousMachine>
<cim:SynchronousMachine rdf:about="#_bank-farm">
  <cim:RotatingMachine.p>-400</cim:RotatingMachine.p>
  <cim:RotatingMachine.q>0</cim:RotatingMachine.q>
  <cim:SynchronousMachine.referencePriority>0</cim:SynchronousMachine.referencePriority>
  <cim:RegulatingCondEq.controlEnabled>true</cim:RegulatingCondEq.controlEnabled>
</cim:SynchronousMachine>
<cim:RegulatingControl rdf:about="#_bank-farm-control">
  <cim:RegulatingControl.enabled>true</cim:RegulatingControl.enabled>
  <cim:RegulatingControl.targetValue>220</cim:RegulatingControl.targetValue>
</cim:RegulatingControl>
<cim:VsConverter rdf:about="#_bank-converter">
  <cim:VsConverter.pPccControl rdf:resource="http://iec.ch/TC57/CIM100#VsPpccControlKind.pPcc"/>
  <cim:VsConverter.qPccControl rdf:resource="http://iec.ch/TC57/CIM100#VsQpccControlKind.reactivePcc"/>
  <cim:VsConverter.targetQpcc>0</cim:VsConverter.targetQpcc>
  <cim:ACDCConverter.targetPpcc>400</cim:ACDCConverter.targetPpcc>
</cim:VsConverter>
<cim:VsConverter rdf:about="#_shore-converter">
  <cim:VsConverter.pPccControl rdf:resource="http://iec.ch/TC57/CIM100#VsPpccControlKind.udc"/>
  <cim:VsConverter.qPccControl rdf:resource="http://iec.ch/TC57/CIM100#VsQpccControlKind.reactivePcc"/>
  <cim:VsConverter.targetQpcc>0</cim:VsConverter.targetQpcc>
  <cim:ACDCConverter.targetUdc>640</cim:ACDCConverter.targetUdc>
</cim:VsConverter>
</rdf:RDF>
