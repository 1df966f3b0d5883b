classdef Heterogeneous < handle
% PlatEMO's base classes derive from it, and use nothing of it.
end
