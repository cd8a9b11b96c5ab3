function mpc = one_bus
% A single bus, with no lines and so no losses.
mpc.baseMVA = 10;
mpc.bus = [1 3 10 0 0 0 1 1 0 10 1 1.1 0.9];
mpc.branch = [];
