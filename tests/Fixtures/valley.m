function mpc = valley
%VALLEY  An invented grid that uses every part of the format, with loads in kW until the last lines convert them.

mpc.version = '2';
mpc.baseMVA = 200/2;

%	bus_i	type	Pd	Qd	Gs	Bs	area	Vm	Va	baseKV	zone	Vmax	Vmin
mpc.bus = [
	10	3	0	0	0	0	1	1.03	5	220	1	1.08	0.94;
	20	2	18000	4000	0	0	1	1.02	0	220	1	1.08	0.94;
	35	1	96000	27000	0	11	1	1	0	220	2	1.08	0.94;	% the town
	31	1	44000	13500	0.4	0	2	1	0	110	2	1.08	0.94;
	47	1	23000	6000	0	0	2	1	0	110	2	1.08	0.94;
	99	4	7000	1000	0	0	2	1	0	110	2	1.08	0.94;
];

%	bus	Pg	Qg	Qmax	Qmin	Vg	mBase	status	Pmax	Pmin	Pc1	Pc2	Qc1min	Qc1max	Qc2min	Qc2max	ramps	apf
mpc.gen = [
	10	110	0	Inf	-Inf	1.03	250	1	210	15	0	0	0	0	0	0	0	0	0	0	0;
	20	80	0	70	-45	1.02	140	1	120	10	10	120	-45	70	-20	35	2	20	60	5	0.5;
	20	30	0	25	-25	1.02	60	0	50	5	0	0	0	0	0	0	0	0	0	0	0;
	31	-10	-2.5	0	-5	1	100	1	0	-20	0	0	0	0	0	0	0	0	0	0	0;
];

%	fbus	tbus	r	x	b	rateA	rateB	rateC	ratio	angle	status	angmin	angmax
mpc.branch = [
	10	20	0.011	0.074	0.09	150	165	180	0	0	1	-360	360;
	10	35	0.014	0.088	0.11	130	0	0	0	0	1	-25	25;
	20	35	0.009	0.061	0.07	0	0	0	0	0	1	0	0;
	35	31	0.002	0.105	0	110	0	0	0.975	-2	1	0	40;
	31	47	0.031	0.118	0.02	1e10	0	0	0	0	1	-360	360;
	47	31	0.031	0.118	0.02	60	0	0	0	0	0	-360	360;
	47	99	0.042	0.16	0.02	60	0	0	0	0	1	-360	360;
];

mpc.gencost = [
	2	900	40	3	0.021	19	140	0	0	0;
	1	0	0	3	0	0	60	960	120	2520;
	2	0	0	4	0.0001	0.01	33	70	0	0;
	2	0	0	2	48	0	0	0	0	0;
	2	0	0	3	0.002	0	0	0	0	0;
	2	0	0	0	0	0	0	0	0	0;
	2	0	0	0	0	0	0	0	0	0;
	2	0	0	0	0	0	0	0	0	0;
];

mpc.dcline = [
	20	47	1	12	11.4	0	0	1.02	1.01	-30	30	-10	10	-20	20	0.3	0.025;
];
mpc.dclinecost = [2 0 0 2 1.5 0];

mpc.bus_name = {'Dam'; 'Miller''s 50% [old]'; 'Town'; 'Works'; 'Farms'; 'Quarry'};
mpc.gentype = {'HY'; 'GT'; 'GT'; 'DL'};
mpc.genfuel = {'hydro'; 'ng'; 'ng'; 'dl'};

[PQ, PV, REF, NONE, BUS_I, BUS_TYPE, ...
    PD, QD] = idx_bus;
mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;
