function [found, at] = ismember(P, Q)
    [found, at] = ismember(ids(P), ids(Q));
end
