Columns
    Index Status        Lower        Upper       Primal         Dual  Type        Name
        0     BS          500          664      540.267            0  Integer     start.B1
        1     BS          500          664          540            0  Integer     start.B2
        2     BS          500          664      539.733            0  Integer     start.B3
        3     LB          500          664          500            0  Integer     start.B4
        4     FX        63825        63825        63825            0  Integer     fingerprint
        5     BS            0            1     0.198697            0  Integer     before.D.B1.B2
        6     BS            0            1     0.801303            0  Integer     before.D.B1.B3
        7     BS            0            1   0.00357512            0  Integer     before.D.B1.B4
        8     BS            0            1     0.198697            0  Integer     before.D.B2.B3
        9     BS            0            1   0.00618098            0  Integer     before.D.B3.B4
       10     BS            0            1           -0            0  Integer     before.D.B2.B4
       11     LB            0            1            0            0  Integer     first.D.B1
       12     BS            0            1     0.198697            0  Integer     last.D.B1
       13     BS            0            1     0.801303            0  Integer     next.D.B1.B3
       14     LB            0            1            0            0  Integer     next.D.B1.B4
       15     LB            0            1            0            0  Integer     next.D.B1.B2
       16     BS            0            1           -0            0  Integer     first.D.B3
       17     BS            0            1     0.801303            0  Integer     last.D.B3
       18     BS            0            1     0.198697            0  Integer     next.D.B3.B1
       19     LB            0            1            0            0  Integer     next.D.B3.B4
       20     LB            0            1            0            0  Integer     next.D.B3.B2
       21     BS            0            1            1            0  Integer     first.D.B4
       22     BS            0            1           -0            0  Integer     last.D.B4
       23     LB            0            1            0            0  Integer     next.D.B4.B1
       24     LB            0            1            0            0  Integer     next.D.B4.B3
       25     BS            0            1            1            0  Integer     next.D.B4.B2
       26     BS            0            1           -0            0  Integer     first.D.B2
       27     LB            0            1            0            0  Integer     last.D.B2
       28     BS            0            1     0.801303            0  Integer     next.D.B2.B1
       29     BS            0            1     0.198697            0  Integer     next.D.B2.B3
       30     BS            0            1           -0            0  Integer     next.D.B2.B4
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0     BS         -164          inf          -41           -0  lag.D.B1.B2
        1     LB           41          inf           41           -0  lag.D.B2.B1
        2     LB         -164          inf         -164           -0  lag.D.B1.B3
        3     BS           40          inf          164           -0  lag.D.B3.B1
        4     BS         -164          inf          -41           -0  lag.D.B1.B4
        5     LB           41          inf           41           -0  lag.D.B4.B1
        6     LB           41          inf           41           -0  lag.D.B3.B2
        7     BS         -164          inf          -41           -0  lag.D.B2.B3
        8     BS         -164          inf          -41           -0  lag.D.B3.B4
        9     LB           41          inf           41           -0  lag.D.B4.B3
       10     LB           40          inf           40           -0  lag.D.B4.B2
       11     BS         -164          inf          -40           -0  lag.D.B2.B4
       12     LB            0          inf            0          100  order.next.D.B1.B3
       13     BS            0          inf   0.00357512           -0  order.next.D.B1.B4
       14     BS            0          inf     0.198697           -0  order.next.D.B1.B2
       15     LB           -1          inf           -1          100  order.next.D.B3.B1
       16     BS            0          inf   0.00618098           -0  order.next.D.B3.B4
       17     BS           -1          inf    -0.198697           -0  order.next.D.B3.B2
       18     BS           -1          inf  -0.00357512           -0  order.next.D.B4.B1
       19     BS           -1          inf  -0.00618098           -0  order.next.D.B4.B3
       20     LB           -1          inf           -1          100  order.next.D.B4.B2
       21     LB           -1          inf           -1           -0  order.next.D.B2.B1
       22     LB            0          inf            0           -0  order.next.D.B2.B3
       23     LB            0          inf            0          100  order.next.D.B2.B4
       24     FX            1            1            1         -100  one_after.D
       25     FX            1            1            1           -0  one_before.D
       26     FX            1            1            1           -0  one_after.D.B1
       27     FX            1            1            1          100  one_before.D.B1
       28     FX            1            1            1           -0  one_after.D.B3
       29     FX            1            1            1          100  one_before.D.B3
       30     FX            1            1            1           -0  one_after.D.B4
       31     FX            1            1            1          100  one_before.D.B4
       32     BS            1            1            1           -0  one_after.D.B2
       33     FX            1            1            1          100  one_before.D.B2

Model status: Optimal

Objective value: 100
