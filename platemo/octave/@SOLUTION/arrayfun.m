function varargout = arrayfun(operation, varargin)
    arrays = ~cumsum(cellfun('isclass', varargin, 'char'));
    varargin(arrays) = cellfun(@(one) num2cell(one), varargin(arrays), 'UniformOutput', false);
    [varargout{1:max(1, nargout)}] = cellfun(operation, varargin{:});
end
