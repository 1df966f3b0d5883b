function varargout = intersect(P, Q, varargin)
    varargout = by_identity(@intersect, nargout, {P, Q}, varargin);
    varargout{1} = class(varargout{1}, 'SOLUTION');
end
