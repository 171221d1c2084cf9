Columns
    Index Status        Lower        Upper       Primal         Dual  Type        Name
        0         3.00001e+06  3.98401e+06  3.24001e+06               Integer     start.B1
        1         3.00001e+06  3.98401e+06  3.49201e+06               Integer     start.B2
        2         3.00001e+06  3.98401e+06  3.00001e+06               Integer     start.B3
        3         3.00001e+06  3.98401e+06  3.73801e+06               Integer     start.B4
        4               63825        63825        63825               Integer     fingerprint
        5                   0            1            1               Integer     before.D.B1.B2
        6                   0            1            1               Integer     before.D.B1.B4
        7                   0            1            1               Integer     before.D.B2.B4
        8                   0            1            0               Integer     before.D.B1.B3
        9                   0            1            0               Integer     before.D.B2.B3
       10                   0            1            1               Integer     before.D.B3.B4
       11                   0            1            1               Integer     first.D.B3
       12                   0            1            0               Integer     last.D.B3
       13                   0            1            1               Integer     next.D.B3.B1
       14                   0            1            0               Integer     next.D.B3.B2
       15                   0            1            0               Integer     next.D.B3.B4
       16                   0            1            0               Integer     first.D.B1
       17                   0            1            0               Integer     last.D.B1
       18                   0            1            0               Integer     next.D.B1.B3
       19                   0            1            1               Integer     next.D.B1.B2
       20                   0            1            0               Integer     next.D.B1.B4
       21                   0            1            0               Integer     first.D.B2
       22                   0            1            0               Integer     last.D.B2
       23                   0            1            0               Integer     next.D.B2.B3
       24                   0            1            0               Integer     next.D.B2.B1
       25                   0            1            1               Integer     next.D.B2.B4
       26                   0            1            0               Integer     first.D.B4
       27                   0            1            1               Integer     last.D.B4
       28                   0            1            0               Integer     next.D.B4.B3
       29                   0            1            0               Integer     next.D.B4.B1
       30                   0            1            0               Integer     next.D.B4.B2
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0             -984000          inf      -978000               lag.D.B1.B2
        1              246000          inf       978000               lag.D.B2.B1
        2             -984000          inf      -732000               lag.D.B1.B4
        3              246000          inf       732000               lag.D.B4.B1
        4             -984000          inf      -978000               lag.D.B2.B4
        5              240000          inf       978000               lag.D.B4.B2
        6              240000          inf       240000               lag.D.B3.B1
        7             -984000          inf      -240000               lag.D.B1.B3
        8              246000          inf       492000               lag.D.B3.B2
        9             -984000          inf      -492000               lag.D.B2.B3
       10             -984000          inf      -492000               lag.D.B3.B4
       11              246000          inf       492000               lag.D.B4.B3
       12                  -1          inf           -1               order.next.D.B3.B1
       13                  -1          inf            0               order.next.D.B3.B2
       14                   0          inf            1               order.next.D.B3.B4
       15                   0          inf            0               order.next.D.B1.B3
       16                   0          inf            0               order.next.D.B1.B2
       17                   0          inf            1               order.next.D.B1.B4
       18                   0          inf            0               order.next.D.B2.B3
       19                  -1          inf           -1               order.next.D.B2.B1
       20                   0          inf            0               order.next.D.B2.B4
       21                  -1          inf           -1               order.next.D.B4.B3
       22                  -1          inf           -1               order.next.D.B4.B1
       23                  -1          inf           -1               order.next.D.B4.B2
       24                   1            1            1               one_after.D
       25                   1            1            1               one_before.D
       26                   1            1            1               one_after.D.B3
       27                   1            1            1               one_before.D.B3
       28                   1            1            1               one_after.D.B1
       29                   1            1            1               one_before.D.B1
       30                   1            1            1               one_after.D.B2
       31                   1            1            1               one_before.D.B2
       32                   1            1            1               one_after.D.B4
       33                   1            1            1               one_before.D.B4

Model status: Optimal

Objective value: 100
Objective bound: 100
MIP rel gap: 0%
