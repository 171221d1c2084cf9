Model status
Optimal

# Primal solution values
Feasible
Objective 847
Objective_bound 847
MIP_rel_gap 0
# Columns -36 sparse
start.Sao__1_ 15 1
start.B_1_3 6 2
start.B_1 44 3
start._____ 32 4
start.start_x 10 5
start.You 14 6
start.___ 2 7
fingerprint 27497 8
after_outage.B_1.1 1 10
late.B_1.2 36 12
late.B_1.4 38 14
after_outage._____.1 1 15
late.start_x.1 6 18
before.main__north.Sao__1_.B_1 1 20
before.main__north.B_1_3.B_1 1 22
first.main__north.L_0 1 28
next.main__north.L_0.B_1_3 1 29
next.main__north.B_1_3.start_x 1 31
next.main__north.start_x.Sao__1_ 1 33
next.main__north.Sao__1_._____ 1 37
next.main__north._____.B_1 1 40
last.main__north.B_1 1 41
first.D_2.___ 1 45
next.D_2.___.B_1_3 1 46
next.D_2.B_1_3.Sao__1_ 1 49
last.D_2.Sao__1_ 1 50
first.D3.You 1 52
next.D3.You.B_1 1 54
last.D3.B_1 1 56
arrival.1.1 12 58
takes.1.1.B_1_3 1 60
delivery.1.1 16 61
arrival.1.2 21 62
takes.1.2.Sao__1_ 1 63
delivery.1.2 29 65
slot_early.1.2.target 9 67
