function mpc = strait
% Invented for the tests: two asynchronous shores, joined by a meshed three-terminal DC grid with a DC generator.
mpc.version = '2';
mpc.baseMVA = 200;
mpc.bus = [
  11 3   0  0 0 0 1 1.03 4 220 1 1.08 0.92;
  12 1 120 30 0 0 1 1.01 0 220 1 1.08 0.92;
  13 1  60 10 0 0 1 1    0 220 1 1.08 0.92;
  21 3   0  0 0 0 2 1.02 0 220 1 1.08 0.92;
  22 1 310 60 0 0 2 1    0 220 1 1.08 0.92;
];
mpc.gen = [
  11 300 0 250 -250 1.05 200 1 600 0;
  21 100 0 250 -250 1.02 200 1 400 0;
];
mpc.branch = [
  11 12 0.008 0.06 0.02 400 0 0 0 0 1 -360 360;
  11 13 0.010 0.08 0.02 400 0 0 0 0 1 -25 25;
  12 13 0.012 0.09 0.02 400 0 0 0 0 1 -25 25;
  21 22 0.008 0.07 0.02 400 0 0 0 0 1 -25 25;
];
mpc.gencost = [
  2 0 0 3 0.01 20 0;
  2 0 0 3 0.03 45 0;
];
mpc.dcpol = 2;
%column_names% busdc_i grid Pdc Vdc basekVdc Vdcmax Vdcmin Cdc
mpc.busdc = [
  5 1 0 1 250 1.05 0.95 0;
  6 1 8 1 250 1.05 0.95 0;
  7 1 0 1 250 1.05 0.95 0;
];
%column_names% busdc_i busac_i type_dc type_ac P_g Q_g islcc Vtar rtf xtf transformer tm bf filter rc xc reactor basekVac Vmmax Vmmin Imax status LossA LossB LossCrec LossCinv droop Pdcset Vdcset dVdcset Pacmax Pacmin Qacmax Qacmin
mpc.convdc = [
  5 12 2 2    0   0 0 1 0.002 0.09 1 1.02 0.05 1 0.001 0.12 1 220 1.1 0.9 0.7 1 0.9 0.7 2.2 3.1 0.004   0 1.01 0 160 -160 70 -70;
  6 13 1 1  -70  12 0 1 0.002 0.09 1 1    0.05 0 0.001 0.12 0 220 1.1 0.9 2.0 1 0.9 0.7 3.1 3.1 0.004 -68 1.01 0 160 -160 70 -70;
  7 22 1 1  180  25 0 1 0.002 0.07 0 1    0.05 1 0.001 0.10 1 220 1.1 0.9 2.0 1 1.3 0.7 2.0 2.0 0.004 182 1    0 240 -240 90 -90;
];
%column_names% fbusdc tbusdc r l c rateA rateB rateC status
mpc.branchdc = [
  5 6 0.010 0 0 150 150 150 1;
  5 7 0.024 0 0 110 110 110 1;
  6 7 0.030 0 0 150 150 150 1;
  6 9 0.030 0 0 150 150 150 0;
];
%column_names% gen_bus pgdcset vgdc mBase gen_status pmax pmin control_type droop_const quadratic_cost linear_cost idle_cost
mpc.gendc = [
  7 15 1 200 1 30 0 1 0.05 0.02 12 7;
];
