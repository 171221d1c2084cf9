<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="aw/model.mps"
   solutionName="incumbent"
   solutionIndex="-1"
   objectiveValue="847"
   solutionTypeValue="3"
   solutionTypeString="primal"
   solutionStatusValue="101"
   solutionStatusString="integer optimal solution"
   solutionMethodString="mip"
   primalFeasible="1"
   dualFeasible="1"
   MIPNodes="0"
   MIPIterations="34"
   writeLevel="1"/>
 <quality
   epInt="1.0000000000000001e-05"
   epRHS="9.9999999999999995e-07"
   maxIntInfeas="1.7763568394002505e-15"
   maxPrimalInfeas="3.5527136788005009e-15"
   maxX="27497"
   maxSlack="92"/>
 <linearConstraints>
  <constraint name="surge.start_x.You" index="0" slack="0"/>
  <constraint name="measure.late.B_1_3.1" index="1" slack="-8"/>
  <constraint name="reopened.B_1.1" index="2" slack="-12"/>
  <constraint name="still_open.B_1.1" index="3" slack="-79"/>
  <constraint name="measure.early.B_1.1" index="4" slack="-38"/>
  <constraint name="measure.late.B_1.2" index="5" slack="0"/>
  <constraint name="measure.early.B_1.3" index="6" slack="-36"/>
  <constraint name="measure.late.B_1.4" index="7" slack="0"/>
  <constraint name="reopened._____.1" index="8" slack="0"/>
  <constraint name="still_open._____.1" index="9" slack="-16"/>
  <constraint name="measure.late._____.1" index="10" slack="0"/>
  <constraint name="reopened.start_x.1" index="11" slack="0"/>
  <constraint name="still_open.start_x.1" index="12" slack="-10"/>
  <constraint name="measure.late.start_x.1" index="13" slack="0"/>
  <constraint name="measure.late.You.1" index="14" slack="-16"/>
  <constraint name="lag.main__north.L_0.Sao__1_" index="15" slack="-13.000000000000002"/>
  <constraint name="lag.main__north.L_0.B_1_3" index="16" slack="-4"/>
  <constraint name="lag.main__north.L_0.B_1" index="17" slack="-43"/>
  <constraint name="lag.main__north.L_0._____" index="18" slack="-23"/>
  <constraint name="lag.main__north.L_0.start_x" index="19" slack="-8"/>
  <constraint name="lag.main__north.Sao__1_.B_1" index="20" slack="-20"/>
  <constraint name="lag.main__north.B_1.Sao__1_" index="21" slack="-92"/>
  <constraint name="lag.main__north.Sao__1_._____" index="22" slack="0"/>
  <constraint name="lag.main__north.B_1_3.Sao__1_" index="23" slack="-4.9999999999999964"/>
  <constraint name="lag.main__north.Sao__1_.B_1_3" index="24" slack="-1.0000000000000018"/>
  <constraint name="lag.main__north.B_1_3.B_1" index="25" slack="-33"/>
  <constraint name="lag.main__north.B_1.B_1_3" index="26" slack="-79"/>
  <constraint name="lag.main__north.B_1_3._____" index="27" slack="-13"/>
  <constraint name="lag.main__north.B_1_3.start_x" index="28" slack="0"/>
  <constraint name="lag.main__north._____.B_1" index="29" slack="0"/>
  <constraint name="lag.main__north.B_1._____" index="30" slack="-92"/>
  <constraint name="lag.main__north.start_x.Sao__1_" index="31" slack="-0.99999999999997513"/>
  <constraint name="lag.main__north.Sao__1_.start_x" index="32" slack="-1.0000000000000018"/>
  <constraint name="lag.main__north.start_x.B_1" index="33" slack="-29"/>
  <constraint name="lag.main__north.B_1.start_x" index="34" slack="-79"/>
  <constraint name="lag.main__north.start_x._____" index="35" slack="-9"/>
  <constraint name="lag.main__north._____.start_x" index="36" slack="-16"/>
  <constraint name="lag.D3.You.B_1" index="37" slack="-20"/>
  <constraint name="lag.D3.B_1.You" index="38" slack="-79"/>
  <constraint name="order.next.main__north.start_x.Sao__1_" index="39" slack="0"/>
  <constraint name="order.next.main__north.start_x._____" index="40" slack="-1.0000000000000002"/>
  <constraint name="order.next.main__north.start_x.B_1" index="41" slack="-1"/>
  <constraint name="order.next.main__north.Sao__1_.B_1_3" index="42" slack="0"/>
  <constraint name="order.next.main__north.Sao__1_.B_1" index="43" slack="-1"/>
  <constraint name="order.next.main__north._____.B_1" index="44" slack="0"/>
  <constraint name="order.next.main__north.B_1.B_1_3" index="45" slack="0"/>
  <constraint name="order.next.main__north.B_1.Sao__1_" index="46" slack="0"/>
  <constraint name="order.next.main__north.B_1._____" index="47" slack="0"/>
  <constraint name="one_after.main__north" index="48" slack="0"/>
  <constraint name="one_before.main__north" index="49" slack="0"/>
  <constraint name="one_after.main__north.L_0" index="50" slack="0"/>
  <constraint name="one_before.main__north.L_0" index="51" slack="0"/>
  <constraint name="one_after.main__north.B_1_3" index="52" slack="0"/>
  <constraint name="one_before.main__north.B_1_3" index="53" slack="0"/>
  <constraint name="one_after.main__north.start_x" index="54" slack="0"/>
  <constraint name="one_before.main__north.start_x" index="55" slack="0"/>
  <constraint name="one_after.main__north.Sao__1_" index="56" slack="0"/>
  <constraint name="one_before.main__north.Sao__1_" index="57" slack="0"/>
  <constraint name="one_after.main__north._____" index="58" slack="0"/>
  <constraint name="one_before.main__north._____" index="59" slack="0"/>
  <constraint name="one_after.main__north.B_1" index="60" slack="0"/>
  <constraint name="one_before.main__north.B_1" index="61" slack="0"/>
  <constraint name="order.next.D_2.B_1_3.Sao__1_" index="62" slack="0"/>
  <constraint name="order.next.D_2.Sao__1_.B_1_3" index="63" slack="0"/>
  <constraint name="one_after.D_2" index="64" slack="0"/>
  <constraint name="one_before.D_2" index="65" slack="0"/>
  <constraint name="one_after.D_2.___" index="66" slack="0"/>
  <constraint name="one_before.D_2.___" index="67" slack="0"/>
  <constraint name="one_after.D_2.B_1_3" index="68" slack="0"/>
  <constraint name="one_before.D_2.B_1_3" index="69" slack="0"/>
  <constraint name="one_after.D_2.Sao__1_" index="70" slack="0"/>
  <constraint name="one_before.D_2.Sao__1_" index="71" slack="0"/>
  <constraint name="order.next.D3.You.B_1" index="72" slack="0"/>
  <constraint name="order.next.D3.B_1.You" index="73" slack="0"/>
  <constraint name="one_after.D3" index="74" slack="0"/>
  <constraint name="one_before.D3" index="75" slack="0"/>
  <constraint name="one_after.D3.You" index="76" slack="0"/>
  <constraint name="one_before.D3.You" index="77" slack="0"/>
  <constraint name="one_after.D3.B_1" index="78" slack="0"/>
  <constraint name="one_before.D3.B_1" index="79" slack="0"/>
  <constraint name="not_sooner.1.1.Sao__1_" index="80" slack="-23.000000000000004"/>
  <constraint name="not_later.1.1.Sao__1_" index="81" slack="-5.0000000000000018"/>
  <constraint name="not_sooner.1.1.B_1_3" index="82" slack="0"/>
  <constraint name="not_later.1.1.B_1_3" index="83" slack="3.5527136788005009e-15"/>
  <constraint name="one_taker.1.1" index="84" slack="0"/>
  <constraint name="pumping.1.1" index="85" slack="0"/>
  <constraint name="not_sooner.1.2.Sao__1_" index="86" slack="0"/>
  <constraint name="not_later.1.2.Sao__1_" index="87" slack="3.5527136788005009e-15"/>
  <constraint name="not_sooner.1.2.B_1_3" index="88" slack="-5.0000000000000036"/>
  <constraint name="not_later.1.2.B_1_3" index="89" slack="-23.000000000000004"/>
  <constraint name="one_taker.1.2" index="90" slack="0"/>
  <constraint name="pumping.1.2" index="91" slack="0"/>
  <constraint name="one_slot.Sao__1_" index="92" slack="0"/>
  <constraint name="one_slot.B_1_3" index="93" slack="0"/>
  <constraint name="in_turn.1.2" index="94" slack="-9"/>
  <constraint name="tie.1.2" index="95" slack="-16"/>
  <constraint name="measure.slot_early.1.1.target" index="96" slack="0"/>
  <constraint name="measure.slot_early.1.2.target" index="97" slack="0"/>
  <constraint name="measure.slot_late.1.1.target.Sao__1_" index="98" slack="-14.000000000000002"/>
  <constraint name="measure.slot_late.1.1.target" index="99" slack="-4"/>
 </linearConstraints>
 <variables>
  <variable name="start.L_0" index="0" value="0"/>
  <variable name="start.Sao__1_" index="1" value="15.000000000000002"/>
  <variable name="start.B_1_3" index="2" value="6"/>
  <variable name="start.B_1" index="3" value="44"/>
  <variable name="start._____" index="4" value="32"/>
  <variable name="start.start_x" index="5" value="10"/>
  <variable name="start.You" index="6" value="14"/>
  <variable name="start.___" index="7" value="2"/>
  <variable name="fingerprint" index="8" value="27497"/>
  <variable name="late.B_1_3.1" index="9" value="-0"/>
  <variable name="after_outage.B_1.1" index="10" value="1"/>
  <variable name="early.B_1.1" index="11" value="-0"/>
  <variable name="late.B_1.2" index="12" value="36"/>
  <variable name="early.B_1.3" index="13" value="-0"/>
  <variable name="late.B_1.4" index="14" value="38"/>
  <variable name="after_outage._____.1" index="15" value="1"/>
  <variable name="late._____.1" index="16" value="0"/>
  <variable name="after_outage.start_x.1" index="17" value="-0"/>
  <variable name="late.start_x.1" index="18" value="6"/>
  <variable name="late.You.1" index="19" value="-0"/>
  <variable name="before.main__north.Sao__1_.B_1" index="20" value="1"/>
  <variable name="before.main__north.Sao__1_.B_1_3" index="21" value="-2.2204460492503131e-16"/>
  <variable name="before.main__north.B_1_3.B_1" index="22" value="1"/>
  <variable name="before.main__north.B_1._____" index="23" value="-0"/>
  <variable name="before.main__north.Sao__1_.start_x" index="24" value="-2.2204460492503131e-16"/>
  <variable name="before.main__north.B_1.start_x" index="25" value="0"/>
  <variable name="before.main__north._____.start_x" index="26" value="-0"/>
  <variable name="before.D3.B_1.You" index="27" value="0"/>
  <variable name="first.main__north.L_0" index="28" value="1"/>
  <variable name="next.main__north.L_0.B_1_3" index="29" value="1.0000000000000002"/>
  <variable name="next.main__north.L_0.Sao__1_" index="30" value="-2.2204460492503131e-16"/>
  <variable name="next.main__north.B_1_3.start_x" index="31" value="1"/>
  <variable name="last.main__north.start_x" index="32" value="-0"/>
  <variable name="next.main__north.start_x.Sao__1_" index="33" value="1.0000000000000002"/>
  <variable name="next.main__north.start_x._____" index="34" value="-2.2204460492503131e-16"/>
  <variable name="next.main__north.start_x.B_1" index="35" value="-0"/>
  <variable name="next.main__north.Sao__1_.B_1_3" index="36" value="-2.2204460492503131e-16"/>
  <variable name="next.main__north.Sao__1_._____" index="37" value="1.0000000000000002"/>
  <variable name="next.main__north.Sao__1_.B_1" index="38" value="-0"/>
  <variable name="last.main__north._____" index="39" value="0"/>
  <variable name="next.main__north._____.B_1" index="40" value="1"/>
  <variable name="last.main__north.B_1" index="41" value="1"/>
  <variable name="next.main__north.B_1.B_1_3" index="42" value="0"/>
  <variable name="next.main__north.B_1.Sao__1_" index="43" value="-0"/>
  <variable name="next.main__north.B_1._____" index="44" value="-0"/>
  <variable name="first.D_2.___" index="45" value="1"/>
  <variable name="next.D_2.___.B_1_3" index="46" value="1.0000000000000002"/>
  <variable name="next.D_2.___.Sao__1_" index="47" value="-2.2204460492503131e-16"/>
  <variable name="last.D_2.B_1_3" index="48" value="-2.2204460492503131e-16"/>
  <variable name="next.D_2.B_1_3.Sao__1_" index="49" value="1.0000000000000002"/>
  <variable name="last.D_2.Sao__1_" index="50" value="1.0000000000000002"/>
  <variable name="next.D_2.Sao__1_.B_1_3" index="51" value="-2.2204460492503131e-16"/>
  <variable name="first.D3.You" index="52" value="1"/>
  <variable name="last.D3.You" index="53" value="0"/>
  <variable name="next.D3.You.B_1" index="54" value="1"/>
  <variable name="first.D3.B_1" index="55" value="0"/>
  <variable name="last.D3.B_1" index="56" value="1"/>
  <variable name="next.D3.B_1.You" index="57" value="0"/>
  <variable name="arrival.1.1" index="58" value="12"/>
  <variable name="takes.1.1.Sao__1_" index="59" value="-2.2204460492503131e-16"/>
  <variable name="takes.1.1.B_1_3" index="60" value="1.0000000000000002"/>
  <variable name="delivery.1.1" index="61" value="16"/>
  <variable name="arrival.1.2" index="62" value="21"/>
  <variable name="takes.1.2.Sao__1_" index="63" value="1.0000000000000002"/>
  <variable name="takes.1.2.B_1_3" index="64" value="-2.2204460492503131e-16"/>
  <variable name="delivery.1.2" index="65" value="29"/>
  <variable name="slot_early.1.1.target" index="66" value="-0"/>
  <variable name="slot_early.1.2.target" index="67" value="9"/>
  <variable name="slot_late.1.1.target.Sao__1_" index="68" value="-0"/>
  <variable name="slot_late.1.1.target" index="69" value="0"/>
 </variables>
</CPLEXSolution>
