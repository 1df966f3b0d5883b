function varargout = union(P, Q, varargin)
    varargout = by_identity(@union, nargout, {P, Q}, varargin);
    varargout{1} = class(varargout{1}, 'SOLUTION');
end
