function total = cumsum(x, varargin)
% Octave's cumsum does not take 'reverse'.
    if nargin > 1 && strcmp(varargin{end}, 'reverse')
        dimension = varargin(1:end - 1);
        total = flip(builtin('cumsum', flip(x, dimension{:}), dimension{:}), dimension{:});
    else
        total = builtin('cumsum', x, varargin{:});
    end
end
