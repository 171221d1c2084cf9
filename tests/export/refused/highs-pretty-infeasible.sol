Columns
    Index Status        Lower        Upper       Primal         Dual  Type        Name
        0                 600          600                            Integer     start.B1
        1                 600          600                            Integer     start.B2
        2                 500          664                            Integer     start.B3
        3                 500          664                            Integer     start.B4
        4               63825        63825                            Integer     fingerprint
        5                   0            1                            Integer     before.D.B1.B2
        6                   0            1                            Integer     before.D.B1.B3
        7                   0            1                            Integer     before.D.B1.B4
        8                   0            1                            Integer     before.D.B2.B3
        9                   0            1                            Integer     before.D.B3.B4
       10                   0            1                            Integer     before.D.B2.B4
       11                   0            1                            Integer     first.D.B1
       12                   0            1                            Integer     last.D.B1
       13                   0            1                            Integer     next.D.B1.B3
       14                   0            1                            Integer     next.D.B1.B4
       15                   0            1                            Integer     next.D.B1.B2
       16                   0            1                            Integer     first.D.B3
       17                   0            1                            Integer     last.D.B3
       18                   0            1                            Integer     next.D.B3.B1
       19                   0            1                            Integer     next.D.B3.B4
       20                   0            1                            Integer     next.D.B3.B2
       21                   0            1                            Integer     first.D.B4
       22                   0            1                            Integer     last.D.B4
       23                   0            1                            Integer     next.D.B4.B1
       24                   0            1                            Integer     next.D.B4.B3
       25                   0            1                            Integer     next.D.B4.B2
       26                   0            1                            Integer     first.D.B2
       27                   0            1                            Integer     last.D.B2
       28                   0            1                            Integer     next.D.B2.B1
       29                   0            1                            Integer     next.D.B2.B3
       30                   0            1                            Integer     next.D.B2.B4
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0                -164          inf                            lag.D.B1.B2
        1                  41          inf                            lag.D.B2.B1
        2                -164          inf                            lag.D.B1.B3
        3                  40          inf                            lag.D.B3.B1
        4                -164          inf                            lag.D.B1.B4
        5                  41          inf                            lag.D.B4.B1
        6                  41          inf                            lag.D.B3.B2
        7                -164          inf                            lag.D.B2.B3
        8                -164          inf                            lag.D.B3.B4
        9                  41          inf                            lag.D.B4.B3
       10                  40          inf                            lag.D.B4.B2
       11                -164          inf                            lag.D.B2.B4
       12                   0          inf                            order.next.D.B1.B3
       13                   0          inf                            order.next.D.B1.B4
       14                   0          inf                            order.next.D.B1.B2
       15                  -1          inf                            order.next.D.B3.B1
       16                   0          inf                            order.next.D.B3.B4
       17                  -1          inf                            order.next.D.B3.B2
       18                  -1          inf                            order.next.D.B4.B1
       19                  -1          inf                            order.next.D.B4.B3
       20                  -1          inf                            order.next.D.B4.B2
       21                  -1          inf                            order.next.D.B2.B1
       22                   0          inf                            order.next.D.B2.B3
       23                   0          inf                            order.next.D.B2.B4
       24                   1            1                            one_after.D
       25                   1            1                            one_before.D
       26                   1            1                            one_after.D.B1
       27                   1            1                            one_before.D.B1
       28                   1            1                            one_after.D.B3
       29                   1            1                            one_before.D.B3
       30                   1            1                            one_after.D.B4
       31                   1            1                            one_before.D.B4
       32                   1            1                            one_after.D.B2
       33                   1            1                            one_before.D.B2

Model status: Infeasible

Objective value: inf
