function mpc = grid
% A synthetic ring of three buses with a cheap and a dear plant.
mpc.version = '2';
mpc.baseMVA = 100;

% bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin
mpc.bus = [
	1	3	0	0	0	0	1	1	0	220	1	1.06	0.94;
	2	2	100	20	0	0	1	1	0	220	1	1.06	0.94;
	3	1	200	40	0	0	1	1	0	220	1	1.06	0.94;
];

% bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin
mpc.gen = [
	1	200	0	150	-150	1	100	1	220	0;
	2	100	0	150	-150	1	100	1	200	0;
];

% fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax
mpc.branch = [
	1	2	0.005	0.05	0.02	250	0	0	0	0	1	-360	360;
	1	3	0.005	0.05	0.02	250	0	0	0	0	1	-360	360;
	2	3	0.005	0.05	0.02	250	0	0	0	0	1	-360	360;
];

% model startup shutdown n c2 c1 c0
mpc.gencost = [
	2	0	0	3	0.02	20	0;
	2	0	0	3	0.05	55	0;
];
