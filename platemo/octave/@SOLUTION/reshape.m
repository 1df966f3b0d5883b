function P = reshape(P, varargin)
    P = class(reshape(struct(P), varargin{:}), 'SOLUTION');
end
