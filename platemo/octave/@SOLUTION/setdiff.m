function varargout = setdiff(P, Q, varargin)
    varargout = by_identity(@setdiff, nargout, {P, Q}, varargin);
    varargout{1} = class(varargout{1}, 'SOLUTION');
end
