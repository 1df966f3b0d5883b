function P = repmat(P, varargin)
    P = class(repmat(struct(P), varargin{:}), 'SOLUTION');
end
