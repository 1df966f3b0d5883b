function varargout = unique(P, varargin)
    if isempty(varargin)
        varargin = {'first'};
    end
    varargout = by_identity(@unique, nargout, {P}, varargin);
    varargout{1} = class(varargout{1}, 'SOLUTION');
end
