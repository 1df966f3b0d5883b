function P = horzcat(varargin)
    P = cat(2, varargin{:});
end
