function total = sum(x, varargin)
% Octave's sum does not take 'all'.
    if nargin > 1 && strcmp(varargin{1}, 'all')
        total = builtin('sum', x(:), varargin{2:end});
    else
        total = builtin('sum', x, varargin{:});
    end
end
