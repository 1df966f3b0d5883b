function G = graph(adjacency, varargin)
% As much of an undirected graph as conncomp needs.
    if nargin > 1
        error('graph: these arguments need MATLAB');
    end
    G = struct('adjacency', adjacency ~= 0);
end
