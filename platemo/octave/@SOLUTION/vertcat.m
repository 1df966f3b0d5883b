function P = vertcat(varargin)
    P = cat(1, varargin{:});
end
