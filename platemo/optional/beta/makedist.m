function distribution = makedist(name, varargin)
% A beta distribution, as a struct of its parameters.
    if ~strcmpi(name, 'beta')
        error('makedist: this distribution needs MATLAB');
    end
    distribution = struct('a', 1, 'b', 1, varargin{:});
end
