Columns
    Index Status        Lower        Upper       Primal         Dual  Type        Name
        0                   0           14           -0               Integer     start.L_0
        1                   2           16           15               Integer     start.Sao__1_
        2                   6           20            6               Integer     start.B_1_3
        3                   1          123           44               Integer     start.B_1
        4                  19           48           32               Integer     start._____
        5                  10          119           10               Integer     start.start_x
        6                  14          123           14               Integer     start.You
        7                   2            2            2               Integer     start.___
        8               27497        27497        27497               Integer     fingerprint
        9                   0            6           -0               Continuous  late.B_1_3.1
       10                   0            1            1               Integer     after_outage.B_1.1
       11                   0            5            0               Continuous  early.B_1.1
       12                   0          115           36               Continuous  late.B_1.2
       13                   0            7            0               Continuous  early.B_1.3
       14                   0          117           38               Continuous  late.B_1.4
       15                   0            1            1               Integer     after_outage._____.1
       16                   0           16            0               Continuous  late._____.1
       17                   0            1           -0               Integer     after_outage.start_x.1
       18                   6          115            6               Continuous  late.start_x.1
       19                   0           93           -0               Continuous  late.You.1
       20                   0            1            1               Integer     before.main__north.Sao__1_.B_1
       21                   0            1           -0               Integer     before.main__north.Sao__1_.B_1_3
       22                   0            1            1               Integer     before.main__north.B_1_3.B_1
       23                   0            1           -0               Integer     before.main__north.B_1._____
       24                   0            1            0               Integer     before.main__north.Sao__1_.start_x
       25                   0            1            0               Integer     before.main__north.B_1.start_x
       26                   0            1           -0               Integer     before.main__north._____.start_x
       27                   0            1            0               Integer     before.D3.B_1.You
       28                   0            1            1               Integer     first.main__north.L_0
       29                   0            1            1               Integer     next.main__north.L_0.B_1_3
       30                   0            1            0               Integer     next.main__north.L_0.Sao__1_
       31                   0            1            1               Integer     next.main__north.B_1_3.start_x
       32                   0            1           -0               Integer     last.main__north.start_x
       33                   0            1            1               Integer     next.main__north.start_x.Sao__1_
       34                   0            1            0               Integer     next.main__north.start_x._____
       35                   0            1           -0               Integer     next.main__north.start_x.B_1
       36                   0            1            0               Integer     next.main__north.Sao__1_.B_1_3
       37                   0            1            1               Integer     next.main__north.Sao__1_._____
       38                   0            1           -0               Integer     next.main__north.Sao__1_.B_1
       39                   0            1            0               Integer     last.main__north._____
       40                   0            1            1               Integer     next.main__north._____.B_1
       41                   0            1            1               Integer     last.main__north.B_1
       42                   0            1            0               Integer     next.main__north.B_1.B_1_3
       43                   0            1           -0               Integer     next.main__north.B_1.Sao__1_
       44                   0            1           -0               Integer     next.main__north.B_1._____
       45                   0            1            1               Integer     first.D_2.___
       46                   0            1            1               Integer     next.D_2.___.B_1_3
       47                   0            1            0               Integer     next.D_2.___.Sao__1_
       48                   0            1            0               Integer     last.D_2.B_1_3
       49                   0            1            1               Integer     next.D_2.B_1_3.Sao__1_
       50                   0            1            1               Integer     last.D_2.Sao__1_
       51                   0            1            0               Integer     next.D_2.Sao__1_.B_1_3
       52                   0            1            1               Integer     first.D3.You
       53                   0            1            0               Integer     last.D3.You
       54                   0            1            1               Integer     next.D3.You.B_1
       55                   0            1            0               Integer     first.D3.B_1
       56                   0            1            1               Integer     last.D3.B_1
       57                   0            1            0               Integer     next.D3.B_1.You
       58                   8           22           12               Integer     arrival.1.1
       59                   0            1            0               Integer     takes.1.1.Sao__1_
       60                   0            1            1               Integer     takes.1.1.B_1_3
       61                  12           30           16               Integer     delivery.1.1
       62                  12           26           21               Integer     arrival.1.2
       63                   0            1            1               Integer     takes.1.2.Sao__1_
       64                   0            1            0               Integer     takes.1.2.B_1_3
       65                  16           34           29               Integer     delivery.1.2
       66                   0            4           -0               Continuous  slot_early.1.1.target
       67                   4           18            9               Continuous  slot_early.1.2.target
       68                   0           10           -0               Continuous  slot_late.1.1.target.Sao__1_
       69                   0           10           -0               Continuous  slot_late.1.1.target
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0                   4            4            4               surge.start_x.You
        1                 -14          inf           -6               measure.late.B_1_3.1
        2                   1          inf           13               reopened.B_1.1
        3                 -18          inf           61               still_open.B_1.1
        4                   6          inf           44               measure.early.B_1.1
        5                  -8          inf           -8               measure.late.B_1.2
        6                   8          inf           44               measure.early.B_1.3
        7                  -6          inf           -6               measure.late.B_1.4
        8                  19          inf           19               reopened._____.1
        9                 -20          inf           -4               still_open._____.1
       10                 -32          inf          -32               measure.late._____.1
       11                  10          inf           10               reopened.start_x.1
       12                 -20          inf          -10               still_open.start_x.1
       13                  -4          inf           -4               measure.late.start_x.1
       14                 -30          inf          -14               measure.late.You.1
       15                   2          inf           15               lag.main__north.L_0.Sao__1_
       16                   2          inf            6               lag.main__north.L_0.B_1_3
       17                   1          inf           44               lag.main__north.L_0.B_1
       18                   9          inf           32               lag.main__north.L_0._____
       19                   2          inf           10               lag.main__north.L_0.start_x
       20                 -15          inf            5               lag.main__north.Sao__1_.B_1
       21                   7          inf           99               lag.main__north.B_1.Sao__1_
       22                  17          inf           17               lag.main__north.Sao__1_._____
       23                   4          inf            9               lag.main__north.B_1_3.Sao__1_
       24                 -10          inf           -9               lag.main__north.Sao__1_.B_1_3
       25                 -19          inf           14               lag.main__north.B_1_3.B_1
       26                   7          inf           86               lag.main__north.B_1.B_1_3
       27                  13          inf           26               lag.main__north.B_1_3._____
       28                   4          inf            4               lag.main__north.B_1_3.start_x
       29                  12          inf           12               lag.main__north._____.B_1
       30                -104          inf          -12               lag.main__north.B_1._____
       31                   4          inf            5               lag.main__north.start_x.Sao__1_
       32                  -6          inf           -5               lag.main__north.Sao__1_.start_x
       33                   5          inf           34               lag.main__north.start_x.B_1
       34                -113          inf          -34               lag.main__north.B_1.start_x
       35                  13          inf           22               lag.main__north.start_x._____
       36                 -38          inf          -22               lag.main__north._____.start_x
       37                  10          inf           30               lag.D3.You.B_1
       38                -109          inf          -30               lag.D3.B_1.You
       39                  -1          inf           -1               order.next.main__north.start_x.Sao__1_
       40                  -1          inf            0               order.next.main__north.start_x._____
       41                  -1          inf            0               order.next.main__north.start_x.B_1
       42                   0          inf            0               order.next.main__north.Sao__1_.B_1_3
       43                   0          inf            1               order.next.main__north.Sao__1_.B_1
       44                  -1          inf           -1               order.next.main__north._____.B_1
       45                  -1          inf           -1               order.next.main__north.B_1.B_1_3
       46                  -1          inf           -1               order.next.main__north.B_1.Sao__1_
       47                   0          inf            0               order.next.main__north.B_1._____
       48                   1            1            1               one_after.main__north
       49                   1            1            1               one_before.main__north
       50                   1            1            1               one_after.main__north.L_0
       51                   1            1            1               one_before.main__north.L_0
       52                   1            1            1               one_after.main__north.B_1_3
       53                   1            1            1               one_before.main__north.B_1_3
       54                   1            1            1               one_after.main__north.start_x
       55                   1            1            1               one_before.main__north.start_x
       56                   1            1            1               one_after.main__north.Sao__1_
       57                   1            1            1               one_before.main__north.Sao__1_
       58                   1            1            1               one_after.main__north._____
       59                   1            1            1               one_before.main__north._____
       60                   1            1            1               one_after.main__north.B_1
       61                   1            1            1               one_before.main__north.B_1
       62                  -1          inf           -1               order.next.D_2.B_1_3.Sao__1_
       63                   0          inf            0               order.next.D_2.Sao__1_.B_1_3
       64                   1            1            1               one_after.D_2
       65                   1            1            1               one_before.D_2
       66                   1            1            1               one_after.D_2.___
       67                   1            1            1               one_before.D_2.___
       68                   1            1            1               one_after.D_2.B_1_3
       69                   1            1            1               one_before.D_2.B_1_3
       70                   1            1            1               one_after.D_2.Sao__1_
       71                   1            1            1               one_before.D_2.Sao__1_
       72                  -1          inf           -1               order.next.D3.You.B_1
       73                   0          inf            0               order.next.D3.B_1.You
       74                   1            1            1               one_after.D3
       75                   1            1            1               one_before.D3
       76                   1            1            1               one_after.D3.You
       77                   1            1            1               one_before.D3.You
       78                   1            1            1               one_after.D3.B_1
       79                   1            1            1               one_before.D3.B_1
       80                 -20          inf            3               not_sooner.1.1.Sao__1_
       81                  -8          inf           -3               not_later.1.1.Sao__1_
       82                 -16          inf          -16               not_sooner.1.1.B_1_3
       83                 -12          inf          -12               not_later.1.1.B_1_3
       84                   1            1            1               one_taker.1.1
       85                   0            0            0               pumping.1.1
       86                 -24          inf          -24               not_sooner.1.2.Sao__1_
       87                  -4          inf           -4               not_later.1.2.Sao__1_
       88                 -20          inf          -15               not_sooner.1.2.B_1_3
       89                  -8          inf           15               not_later.1.2.B_1_3
       90                   1            1            1               one_taker.1.2
       91                   0            0            0               pumping.1.2
       92                   1            1            1               one_slot.Sao__1_
       93                   1            1            1               one_slot.B_1_3
       94                   0          inf            9               in_turn.1.2
       95                   1          inf           17               tie.1.2
       96                  12          inf           12               measure.slot_early.1.1.target
       97                  30          inf           30               measure.slot_early.1.2.target
       98                 -30          inf          -16               measure.slot_late.1.1.target.Sao__1_
       99                 -20          inf          -16               measure.slot_late.1.1.target

Model status: Optimal

Objective value: 847
Objective bound: 847
MIP rel gap: 0%
