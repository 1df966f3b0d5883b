function [greatest, at] = maxk(x, varargin)
% The k greatest along a dimension, in order.
    [greatest, at] = mink(-x, varargin{:});
    greatest = -greatest;
end
