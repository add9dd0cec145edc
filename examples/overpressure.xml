<?xml version="1.0"?>
<!-- A vessel is overpressured if its trip and its relief valve both fail. Times are in hours. -->
<opsa-mef>
  <define-fault-tree name="Vessel">
    <define-gate name="overpressure">
      <and><gate name="no-trip"/><basic-event name="relief-valve"/></and>
    </define-gate>
    <define-gate name="no-trip">
      <label>The feed is not shut off</label>
      <or>
        <atleast min="2"><basic-event name="PT1"/><basic-event name="PT2"/><basic-event name="PT3"/></atleast>
        <basic-event name="feed-valve"/>
      </or>
    </define-gate>
    <define-CCF-group name="transmitters" model="beta-factor">
      <members><basic-event name="PT1"/><basic-event name="PT2"/><basic-event name="PT3"/></members>
      <distribution>
        <periodic-test><float value="2e-6"/><parameter name="proof-test"/><float value="0"/><system-mission-time/></periodic-test>
      </distribution>
      <factor level="3"><float value="0.05"/></factor>
    </define-CCF-group>
  </define-fault-tree>
  <model-data>
    <define-parameter name="proof-test" unit="hours"><float value="4380"/></define-parameter>
    <define-basic-event name="feed-valve">
      <periodic-test><float value="3e-6"/><parameter name="proof-test"/><float value="0"/><system-mission-time/></periodic-test>
    </define-basic-event>
    <define-basic-event name="relief-valve">
      <label>Stuck shut</label>
      <float value="0.01"/>
    </define-basic-event>
  </model-data>
</opsa-mef>
